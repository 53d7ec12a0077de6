// Makes draw.io files, and takes them apart without the kit's own reader.
import { parseDocument } from 'htmlparser2';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { readDiagram, writeDiagram } from '../../src/formats.js';
import { Graph } from '../../src/model.js';

const SAMPLES = '../shared/data';

export const withSamples = { skip: !existsSync(SAMPLES) && 'the sample files are not here' };

/** The names and the texts of the real files. */
export const samples = () =>
  ['drawio', 'more', 'imports/drawio'].flatMap((folder) =>
    readdirSync(`${SAMPLES}/${folder}`)
      .filter((name) => /\.(drawio|xml)$/.test(name))
      .map((name) => [name, readFileSync(`${SAMPLES}/${folder}/${name}`, 'utf8')]),
  );

const escaped = (text) => text.replace(/[&<"\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const geometry = ([x, y, width, height], inner = '') =>
  `<mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry">${inner}</mxGeometry>`;

export const vertex = (id, value, style, box, parent = '1', more = '', inner = '') =>
  `<mxCell id="${id}" value="${escaped(value)}" style="${style}" vertex="1" parent="${parent}" ${more}>${geometry(box, inner)}</mxCell>`;

export const edge = (id, source, target, style, { value = '', points = [], parent = '1' } = {}) =>
  `<mxCell id="${id}" value="${escaped(value)}" style="${style}" edge="1" parent="${parent}" source="${source}" target="${target}">
    <mxGeometry relative="1" as="geometry">${points.length ? `<Array as="points">${points.map(([x, y]) => `<mxPoint x="${x}" y="${y}"/>`).join('')}</Array>` : ''}</mxGeometry>
  </mxCell>`;

export const rider = (id, value, x, parent) =>
  `<mxCell id="${id}" value="${escaped(value)}" style="edgeLabel;html=1;fontColor=#b85450;" vertex="1" connectable="0" parent="${parent}"><mxGeometry x="${x}" relative="1" as="geometry"/></mxCell>`;

export const page = (id, name, ...cells) =>
  `<diagram id="${id}" name="${name}"><mxGraphModel grid="0" pageWidth="1169" background="#fffbe6"><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.flat().join('')}</root></mxGraphModel></diagram>`;

export const file = (...pages) => `<mxfile host="app.diagrams.net" version="24.7.5">${pages.join('')}</mxfile>`;

const FIELD = 'text;html=1;align=left;spacingLeft=4;fillColor=none;strokeColor=none;portConstraint=eastwest;';
const ROW = 'shape=tableRow;horizontal=0;startSize=0;collapsible=0;fillColor=none;top=0;left=0;right=0;bottom=0;';
const PART = 'shape=partialRectangle;html=1;connectable=0;fillColor=none;top=0;left=0;bottom=0;right=0;';
const SQUARE = 'edgeStyle=orthogonalEdgeStyle;html=1;jettySize=auto;';

/** Something of each kind that a file may have, on two pages that use the same ids. */
export const SHOP = file(
  page(
    'front',
    'Front',
    edge('pays', 'till', 'bank', `${SQUARE}endArrow=halfCircle;shadow=1;`, {
      value: '<i>pays</i>',
      points: [
        [250, 20],
        [450, 20],
      ],
    }),
    rider('daily', 'daily', 0.4, 'pays'),
    vertex(
      'till',
      '<b><font color="#b85450">Till</font></b><div>by the door</div>',
      'rounded=1;whiteSpace=wrap;html=1;fillColor=#dae8fc;gradientColor=#7ea6e0;glass=1;',
      [40, 60, 120.00000000000001, 60],
    ),
    vertex(
      'bank',
      'Bank',
      'sketch=0;shape=mxgraph.aws4.resourceIcon;resIcon=mxgraph.aws4.lambda;fillColor=#ED7100;verticalLabelPosition=bottom;verticalAlign=top;aspect=fixed;',
      [520, 50, 78, 78],
    ),
    `<UserObject label="&lt;b&gt;%who%&lt;/b&gt;&lt;br&gt;[%role%]" who="Ann" role="Clerk" placeholders="1" tooltip="Since May" link="data:page/id,back" id="ann"><mxCell style="ellipse;html=1;" vertex="1" parent="1">${geometry([700, 50, 140, 80])}</mxCell></UserObject>`,
    vertex('store', 'Store', 'container=1;dashed=1;verticalAlign=top;', [40, 200, 400, 160], '1', 'zone="cold"'),
    vertex('milk', 'Milk', 'html=1;', [20, 50, 80, 40], 'store'),
    vertex(
      'eggs',
      'Eggs',
      'shape=hexagon;size=0.1;',
      [280, 100, 100, 40],
      'store',
      '',
      '<note as="note" by="Bo">Keep &amp; cool</note>',
    ),
    edge('beside', 'milk', 'eggs', 'html=1;', { points: [[180, 40]], parent: 'store' }),
    vertex(
      'cat',
      'Cat',
      'swimlane;childLayout=stackLayout;horizontal=1;horizontalStack=0;startSize=26;fillColor=#d5e8d4;',
      [520, 200, 160, 138],
    ),
    vertex('name', '+ name', FIELD, [0, 26, 160, 26], 'cat'),
    vertex('rule', '', 'line;strokeWidth=2;', [0, 52, 160, 8], 'cat'),
    vertex('does', '+ purr()<br>+ eat()', `${FIELD}fontStyle=2;`, [0, 60, 160, 52], 'cat'),
    vertex('naps', '+ nap()', FIELD, [0, 112, 160, 26], 'cat'),
    vertex('toy', 'Toy', 'shape=table;childLayout=tableLayout;startSize=30;rowLines=0;', [780, 200, 180, 90]),
    ['id', 'owner'].map(
      (name, index) =>
        vertex(`toy-${name}`, '', ROW, [0, 30 + index * 30, 180, 30], 'toy') +
        vertex(`toy-${name}-key`, index ? 'FK' : 'PK', `${PART}fontStyle=1;`, [0, 0, 40, 30], `toy-${name}`) +
        vertex(`toy-${name}-text`, name, `${PART}align=left;`, [40, 0, 140, 30], `toy-${name}`),
    ),
    edge('owns', 'name', 'toy-owner', 'edgeStyle=entityRelationEdgeStyle;endArrow=ERmany;'),
    rider('one', '1', -1, 'owns'),
    rider('also-one', '1', 1, 'owns'),
    vertex(
      'pool',
      'Shop',
      'swimlane;childLayout=stackLayout;horizontal=0;horizontalStack=0;startSize=20;',
      [40, 420, 500, 220],
    ),
    vertex('desk', 'Desk', 'swimlane;horizontal=0;startSize=20;fillColor=#fff2cc;', [20, 0, 480, 100], 'pool'),
    vertex('ask', 'Ask', 'rhombus;', [60, 20, 80, 60], 'desk'),
    vertex('yard', 'Yard', 'swimlane;horizontal=0;startSize=20;', [20, 100, 480, 120], 'pool'),
    '<mxCell id="notes" value="Notes" style="locked=0;" parent="0"/>',
    vertex('memo', 'Memo', 'shape=note;', [620, 420, 80, 60], 'notes'),
    '<mxCell id="drafts" value="Drafts" parent="0" visible="0"/>',
    vertex('idea', 'Idea', 'shape=cloud;', [740, 420, 80, 60], 'drafts'),
    vertex('plan', 'Plan', 'shape=cloud;', [840, 420, 80, 60], 'drafts'),
  ),
  page(
    'back',
    'Back',
    vertex('till', 'Spare till', 'shadow=1;', [0, 0, 120, 60]),
    vertex('bin', 'Bin', '', [300, 0, 80, 60]),
    edge('pays', 'till', 'bin', SQUARE),
  ),
);

const tagsIn = ({ children }) => children.filter(({ name }) => name && !/^[?!]/.test(name));
const rootOf = (xml) => tagsIn(parseDocument(xml, { xmlMode: true }))[0];

function plain(tag) {
  const text = tag.children
    .map(({ type, data }) => (type === 'text' ? data : ''))
    .join('')
    .trim();
  return { name: tag.name, attributes: tag.attribs, children: tagsIn(tag).map(plain), ...(text && { text }) };
}

/** The text of each page's `<mxGraphModel>`, unpacked. */
export function modelsIn(text) {
  return [...text.matchAll(/<diagram[^>]*>([^]*?)<\/diagram>/g)].map(([, content]) =>
    content.includes('<')
      ? content.trim()
      : decodeURIComponent(inflateRawSync(Buffer.from(content, 'base64')).toString()),
  );
}

/** Each page's attributes, its settings, and its cells in order, as plain data. */
export function pagesIn(text) {
  const diagrams = tagsIn(rootOf(text)).filter(({ name }) => name === 'diagram');
  return modelsIn(text).map((xml, index) => {
    const model = plain(rootOf(xml));
    return { attributes: diagrams[index].attribs, settings: model.attributes, cells: model.children[0].children };
  });
}

/** A page's cells by id, each with the attributes of its wrapper and its own, its style's keys and its geometry. */
export function cellsIn(text, index = 0) {
  const numbers = ({ attributes }, ...names) => names.map((name) => Number(attributes[name] ?? 0));
  const flat = (element) => {
    const inner = element.children.find(({ name }) => name === 'mxCell') ?? element;
    const { children = [], ...own } = inner.children.find(({ name }) => name === 'mxGeometry') ?? { attributes: {} };
    const part = (name) => children.find(({ attributes }) => attributes.as === name);
    const keys = (inner.attributes.style ?? '')
      .split(';')
      .filter(Boolean)
      .map((pair) => [...pair.split(/=(.*)/), true]);
    return {
      ...inner.attributes,
      ...element.attributes,
      keys: Object.fromEntries(keys),
      box: numbers(own, 'x', 'y', 'width', 'height'),
      alternate: part('alternateBounds') && numbers(part('alternateBounds'), 'width', 'height'),
      points: part('points')?.children.map((point) => numbers(point, 'x', 'y')) ?? [],
      element,
    };
  };
  return Object.fromEntries(pagesIn(text)[index].cells.map((element) => [element.attributes.id, flat(element)]));
}

/** The ids of the cells of a page that are not the same in two files. */
export function differingCells(before, after, index = 0) {
  const [old, now] = [cellsIn(before, index), cellsIn(after, index)];
  return Object.keys({ ...old, ...now })
    .filter((id) => JSON.stringify(old[id]?.element) !== JSON.stringify(now[id]?.element))
    .sort();
}

/** Opens a file, saves it as JSON, opens that, makes an edit, and exports it. */
export async function edited(text, edit?) {
  const graph = new Graph(JSON.parse(JSON.stringify((await readDiagram(text, { page: 'all' })).diagram)));
  await edit?.(graph);
  const warnings = [];
  const written = await writeDiagram(graph.toJSON(), 'drawio', { onWarning: (warning) => warnings.push(warning) });
  return { graph, warnings, text: written, cells: cellsIn(written), changed: differingCells(text, written) };
}
