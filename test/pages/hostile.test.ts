// Text that would do harm, in every field that takes text.
import { expect } from 'chai';
import { it } from 'node:test';
import { schemas } from '../../src/core/model/fields.js';
import { SCRIPT, settle, useOneTab } from '../support/pages.js';

const TEXTS = [
  `"'><img src=/spy onerror=harm()><script>harm()</script>`,
  `</style></title></text>]]><svg onload=harm()>`,
  'red;background:url(/spy)}*{background:url(/spy)',
  'url(/spy)',
  'javascript:harm()',
  '=harm()',
  '__proto__',
  'constructor',
];

/** For each text: a node, a group and two edges with it in every field, and as a key. */
function diagramWith(text) {
  const takesText = ([name, { read }]) => read(text) === text && !/^(parent|source|target)(Port)?$/.test(name);
  const fill = (kind) => ({
    ...Object.fromEntries([...schemas[kind]].filter(takesText).map(([name]) => [name, text])),
    [text]: { [text]: { polluted: true } },
  });
  const data = { [text]: { polluted: text }, title: text };
  const styled = { name: 'block', fill: text, stroke: text };
  const ports = [fill('port'), { name: 'plain', label: text }];
  return {
    nodes: [
      { ...fill('node'), id: text, x: 0, y: 0, data, ports },
      { id: 'g', x: 300, y: 0, group: true, label: text, color: text },
      { id: 'b', x: 20, y: 50, parent: 'g', label: text, color: text, shape: 'cloud' },
    ],
    edges: [
      { ...fill('edge'), id: `e${text}`, source: text, sourcePort: text, target: 'b', data, bidirectional: true },
      {
        ...{ id: 'e', source: text, target: 'g', gradient: [text, text], layers: [{ color: text }], markerEnd: styled },
        labels: [
          { text, color: text },
          { text, along: true },
        ],
      },
    ],
    meta: { title: text, [text]: { polluted: true } },
  };
}

const HARM =
  '<script>harms = 0; harm = () => harms++; addEventListener("flow-error", (e) => e.preventDefault())</script>';
let written;
const open = useOneTab({
  '/editor': `<!doctype html>${HARM}${SCRIPT}<flow-editor style="height: 700px"></flow-editor>`,
  '/written': (_, response) => response.end(`<!doctype html><meta charset="utf-8">${HARM}${SCRIPT}${written}`),
});

for (const text of TEXTS) {
  it(`${text} stays text in the page, SVG, CSV and written markup`, async () => {
    const { page, complaints, requests } = await open('/editor');
    await page.waitForSelector('flow-editor flow-canvas');
    const out = await page.$eval(
      'flow-canvas',
      async (canvas, json, id) => {
        const [{ writeDiagram }, { toSvg, toImage }] = await Promise.all(
          ['formats', 'image'].map((name) => import(`/dist/cdn/${name}.js`)),
        );
        canvas.diagram = json;
        canvas.selection = { nodes: [id] };
        await canvas.settled;
        const [quiet, { diagram }] = [{ onWarning: String }, canvas];
        const svgs = [await toSvg(canvas, quiet), await toSvg(diagram, quiet)];
        svgs.push(await (await toImage(canvas, { ...quiet, type: 'svg' })).text());
        const drawings = svgs.map((svg) => new DOMParser().parseFromString(svg, 'image/svg+xml'));
        const texts = {};
        for (const format of ['html', 'csv', 'drawio', 'dot', 'mermaid', 'xyflow', 'json-canvas'])
          texts[format] = await writeDiagram(diagram, format, quiet);
        return {
          ...texts,
          shown: canvas.elementOf('b').shadowRoot.querySelector('[part=label]').textContent,
          foreign: drawings.map(
            (each) => each.querySelector('parsererror, script, img, [onload], [onerror]')?.outerHTML,
          ),
          paints: drawings.flatMap((each) =>
            [...each.getElementsByTagNameNS(each.documentElement.namespaceURI, '*')].flatMap((element) =>
              // These could fetch something. A `color` cannot.
              ['fill', 'stroke', 'href', 'style'].flatMap((name) => element.getAttribute(name) ?? []),
            ),
          ),
        };
      },
      JSON.stringify(diagramWith(text)),
      text,
    );
    expect([out.shown, out.foreign.filter(Boolean)]).to.eql([text, []]);
    expect(out.paints.filter((paint) => /spy|harm/.test(paint))).to.eql([]);
    expect(out.csv).to.not.match(/(^|,)"?=/m);

    written = out.html;
    const again = await open('/written');
    await settle(again.page);
    expect(await again.page.$eval('flow-canvas', ({ graph }) => graph.getNode('b').label)).to.equal(text);
    for (const tab of [page, again.page])
      expect(await tab.evaluate('[harms, "polluted" in {}, "polluted" in Object]')).to.eql([0, false, false]);
    expect([...requests, ...again.requests].filter((path) => path.includes('spy'))).to.eql([]);
    expect([...complaints, ...again.complaints]).to.eql([]);
  });
}
