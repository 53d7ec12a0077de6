// The meaning of a state, class or ER diagram in one form, whether Mermaid has read it or the kit.
import { mermaidDb, shownBy, tidy } from './mermaid.js';

const DIRECTIONS = { TB: 'down', BT: 'up', LR: 'right', RL: 'left' };
const ROLES = {
  stateStart: 'start',
  stateEnd: 'end',
  choice: 'choice',
  fork: 'bar',
  join: 'bar',
  divider: 'region',
  note: 'note',
  'uml.start': 'start',
  'uml.end': 'end',
  decision: 'choice',
  'uml.bar': 'bar',
  text: 'interface',
};
const MARKERS = {
  arrow_barb: 'classic',
  extension: 'hollowTriangle',
  composition: 'filledDiamond',
  aggregation: 'hollowDiamond',
  dependency: 'arrow',
  lollipop: 'circle',
  only_one: 'one',
  zero_or_one: 'zeroOrOne',
  zero_or_more: 'zeroOrMany',
  one_or_more: 'oneOrMany',
  md_parent: 'filledDiamond',
};
const MARKS = { $: ' (static)', '*': ' (abstract)' };

/** Ids are the reader's own affair. A node is known by the way to it, as in `Active/region 2/start`. */
function meaningOf(direction, nodes, edges) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const pathOf = (id) => {
    const { role, words, parent } = byId.get(id);
    const regions = nodes.filter((each) => each.role === 'region' && each.parent === parent);
    const own =
      role === 'region' ? `region ${regions.indexOf(byId.get(id)) + 1}` : [role, words].filter(Boolean).join(' ');
    // Mermaid leaves a note and an interface outside the group of what they belong to.
    return parent === undefined || role === 'note' || role === 'interface' ? own : `${pathOf(parent)}/${own}`;
  };
  const lineOf = ({ from, to, start, end, isDashed, label, counts }) => {
    const isOfNote = [from, to].some((id) => byId.get(id).role === 'note');
    if (isOfNote) return [pathOf(from), pathOf(to)].sort().join(' about ');
    return JSON.stringify([pathOf(from), counts[0], start, isDashed ? '..' : '--', end, counts[1], pathOf(to), label]);
  };
  return {
    direction,
    nodes: nodes.map(({ id, rows = [], href }) => JSON.stringify([pathOf(id), rows, href])).sort(),
    edges: edges.map(lineOf).sort(),
  };
}

/** Mermaid has made angle brackets of tildes, and those are text. */
const shownCode = (text) => shownBy(text.replaceAll('<', '&lt;'));

function memberInMermaid(member) {
  return shownCode(member.getDisplayDetails().displayText.replace(') : ', '): ')) + (MARKS[member.classifier] ?? '');
}

function attributeInMermaid({ name, type, keys, comment }) {
  const generic = type.replace(/~(.*)~/, '<$1>').replace(/~(.*)~/, '<$1>');
  return tidy([shownCode(name), shownCode(generic), keys.join(', '), shownBy(comment)].join(' '));
}

function nodeInMermaid(node, db) {
  const { id, shape, isGroup, parentId, label, alias, description = [], annotations = [], cssStyles } = node;
  const isInterface = /^interface\d+$/.test(id) && cssStyles[0] === 'opacity: 0;';
  const role = ROLES[shape] ?? (isInterface ? 'interface' : isGroup ? 'group' : undefined);
  const generic = db.getClass?.(id)?.type;
  const lines = [
    shownBy(alias || label, 'markdown') + (generic ? `<${generic}>` : ''),
    ...description.map((line) => shownBy(line, 'markdown')),
    annotations.map((each) => `«${shownBy(each)}»`).join(' '),
  ];
  const link =
    node.link ?? [...(db.getLinks?.() ?? [])].find(([state]) => state.id === id)?.[1].url.replaceAll('"', '');
  return {
    id,
    role,
    parent: parentId,
    words: /^(start|end|choice|bar)$/.test(role) ? '' : tidy(lines.filter(Boolean).join('\n')),
    rows:
      node.attributes?.map(attributeInMermaid) ?? [node.members ?? [], node.methods ?? []].flat().map(memberInMermaid),
    href: link && new URL(link).href,
  };
}

export async function modelInMermaid(text) {
  const db = await mermaidDb(text);
  const { nodes, edges, direction } = db.getData();
  return meaningOf(
    DIRECTIONS[direction],
    nodes.filter(({ shape }) => shape !== 'noteGroup').map((node) => nodeInMermaid(node, db)),
    edges.map((edge) => ({
      from: edge.start,
      to: edge.end,
      start: MARKERS[edge.arrowTypeStart] ?? 'none',
      end: MARKERS[edge.arrowTypeEnd] ?? 'none',
      isDashed: edge.pattern === 'dashed',
      label: shownBy(edge.label, 'markdown'),
      counts: [edge.startLabelRight, edge.endLabelLeft].map((count) => shownBy(count)),
    })),
  );
}

function rowOf({ cells, textDecoration, fontStyle }) {
  return tidy(cells.join(' ')) + (textDecoration === 'underline' ? MARKS.$ : fontStyle === 'italic' ? MARKS['*'] : '');
}

export function modelOf({ nodes, edges, meta }) {
  const nameOf = (marker) => marker.name ?? marker;
  return meaningOf(
    meta.layout.direction,
    nodes
      .filter(({ annotation }) => !annotation)
      .map(({ id, parent, shape, group, label, description, rows, href, stroke }) => ({
        id,
        parent,
        role: group ? (!label && stroke === 'dashed' ? 'region' : 'group') : ROLES[shape && nameOf(shape)],
        words: tidy([label, description].filter(Boolean).join('\n')),
        rows: rows?.map(rowOf),
        href: href && new URL(href).href,
      })),
    edges.map(
      ({ source, target, markerStart = 'none', markerEnd = 'classic', stroke, label, sourceLabel, targetLabel }) => ({
        from: source,
        to: target,
        start: nameOf(markerStart),
        end: nameOf(markerEnd),
        isDashed: stroke === 'dashed',
        label: tidy(label),
        counts: [tidy(sourceLabel), tidy(targetLabel)],
      }),
    ),
  );
}
