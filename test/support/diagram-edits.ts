// What a person may do to a diagram that was read from Mermaid.
import fc from 'fast-check';

const LABELS = ['Fresh', 'Two words', 'a "b" (c) [d] | e; f', 'end', 'Größe 5%', 'x --> y', 'one\ntwo', 'to do: go'];
const pick = (list, index) => list[index % list.length];

const isPlain = (node) => !node.annotation && !/^(note|text|uml\.|decision)/.test(node.shape?.name ?? node.shape ?? '');
const isRegion = (node) => node.group && node.stroke === 'dashed' && !node.label;

function isInside({ nodes }, node, group) {
  for (let each = node; each; each = nodes.find(({ id }) => id === each.parent)) if (each === group) return true;
  return false;
}

function remove(diagram, gone) {
  const ids = new Set(gone.map(({ id }) => id));
  diagram.nodes = diagram.nodes.filter(({ id }) => !ids.has(id));
  diagram.edges = diagram.edges.filter(({ source, target }) => !ids.has(source) && !ids.has(target));
}

const LINES = {
  class: { markerEnd: 'none' },
  er: { markerStart: 'one', markerEnd: 'zeroOrMany' },
  mindmap: { markerEnd: 'none' },
};

/** Each gives the records that it concerns, or nothing if the diagram has none to do it to. */
const EDITS = {
  rename: ({ item, label }) => item && [Object.assign(item, { label })],
  renameGroup: ({ group, label }) => group && [Object.assign(group, { label })],
  add({ diagram, id, label, group, number }) {
    diagram.nodes.push({ id, label, parent: number % 2 ? group?.id : undefined });
    return [];
  },
  addJoined({ diagram, id, label, item, kind }) {
    if (!item) return;
    diagram.nodes.push({ id, label, parent: item.parent });
    diagram.edges.push({ id: `edge-${id}`, source: item.id, target: id, ...LINES[kind] });
    return [];
  },
  remove({ diagram, item }) {
    if (item) remove(diagram, [item]);
    return item && [item];
  },
  connect({ diagram, id, item, other, label, number, kind }) {
    const words = number % 2 ? label : undefined;
    if (item) diagram.edges.push({ id: `edge-${id}`, source: item.id, target: other.id, label: words, ...LINES[kind] });
    return [];
  },
  disconnect({ diagram, edge }) {
    diagram.edges = diagram.edges.filter((each) => each !== edge);
    return edge && [edge];
  },
  reconnect({ edge, other, number }) {
    const old = { ...edge };
    return edge && [old, Object.assign(edge, { [number % 2 ? 'source' : 'target']: other.id })];
  },
  reverse: ({ edge }) => edge && [Object.assign(edge, { source: edge.target, target: edge.source })],
  label: ({ edge, label, number }) => edge && [Object.assign(edge, { label: number % 3 ? label : undefined })],
  stroke: ({ edge, kind }) =>
    edge && [Object.assign(edge, { stroke: edge.stroke ? undefined : kind === 'flowchart' ? 'dotted' : 'dashed' })],
  arrow: ({ edge, number }) =>
    edge && [Object.assign(edge, { markerStart: undefined, markerEnd: pick([undefined, 'none', 'cross'], number) })],
  colourEdge: ({ edge }) => edge && [Object.assign(edge, { color: '#3399ff' })],
  animate: ({ edge }) => edge && [Object.assign(edge, { animated: !edge.animated })],
  shape: ({ item, number, kind }) =>
    item && [
      Object.assign(item, {
        shape: pick(
          kind === 'mindmap' ? ['pill', 'circle', undefined] : [undefined, 'hexagon', 'flowchart.document', 'pill'],
          number,
        ),
      }),
    ],
  icon: ({ item }) => item && [Object.assign(item, { icon: item.icon ? undefined : 'user' })],
  foldGroup: ({ group }) => group && [Object.assign(group, { collapsed: !group.collapsed })],
  turnGroup: ({ group }) => group && [Object.assign(group, { direction: group.direction ? undefined : 'left' })],
  colourGroup: ({ group }) => group && [Object.assign(group, { fill: '#ffee88' })],
  colour: ({ item }) => item && [Object.assign(item, { fill: '#ffee88' })],
  link: ({ item }) => item && [Object.assign(item, { href: item.href ? undefined : 'https://example.org/a' })],
  classes: ({ item }) => item && [Object.assign(item, { class: item.class ? undefined : 'marked' })],
  rows({ item, number }) {
    if (!item) return;
    const rows = [...(item.rows ?? [])];
    const row = { name: 'added', cells: rows[0]?.cells.length === 1 ? ['+size'] : ['size', 'int'] };
    if (number % 3 && rows.length) rows.splice(number % rows.length, 1);
    if (number % 3 !== 1) rows.unshift(row);
    return [
      Object.assign(item, { rows: rows.map((each, index) => ({ ...each, name: `row-${index}`, divider: undefined })) }),
    ];
  },
  group({ diagram, id, label, item, groups, items, number }) {
    if (!item) return;
    const { parent } = item;
    const members = [
      item,
      pick(
        [...items, ...groups].filter((each) => each.parent === parent),
        number,
      ),
    ];
    diagram.nodes.push({ id, label, group: true, parent });
    return members.map((each) => Object.assign(each, { parent: id }));
  },
  ungroup({ diagram, group }) {
    if (!group) return;
    for (const node of diagram.nodes) if (node.parent === group.id) node.parent = group.parent;
    remove(diagram, [group]);
    return [group];
  },
  removeGroup({ diagram, group }) {
    const gone = diagram.nodes.filter((node) => group && isInside(diagram, node, group));
    remove(diagram, gone);
    return gone;
  },
  move: ({ item, group, number }) => item && [Object.assign(item, { parent: number % 3 ? group?.id : undefined })],
  moveGroup({ diagram, group, groups, number }) {
    const target = pick([undefined, ...groups], number);
    return group && !isInside(diagram, target, group) ? [Object.assign(group, { parent: target?.id })] : undefined;
  },
  turn({ diagram, number }) {
    diagram.meta.layout.direction = pick(['down', 'right', 'up'], number);
    return [];
  },
  retitle({ diagram, label, number }) {
    const title = diagram.nodes.find(({ annotation }) => annotation);
    if (title && number % 2) remove(diagram, [title]);
    else if (title) title.label = label;
    else diagram.nodes.push({ id: 'heading', label, annotation: true, class: 'diagram-title' });
    return [];
  },
};

const COMMON =
  'rename renameGroup add addJoined remove connect disconnect reconnect reverse label colour classes group ungroup removeGroup move moveGroup turn retitle';
const BY_KIND = {
  flowchart: `${COMMON} stroke arrow colourEdge animate shape link icon foldGroup turnGroup colourGroup`,
  state: `${COMMON} link`,
  class: `${COMMON} stroke rows link`,
  er: `${COMMON} stroke rows`,
  mindmap: 'rename addJoined remove reconnect shape icon classes retitle',
};

export const editsFor = (kind, maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...BY_KIND[kind].split(' ')), fc.nat(50), fc.nat(50)), { minLength: 1, maxLength });

/** Changes the diagram, and gives the records that the edit concerns. `count` tells the ids of new records apart. */
export function applyEdit(diagram, [name, index, number], count) {
  const kind = diagram.meta.mermaid;
  const nodes = diagram.nodes.filter((node) =>
    /flowchart|mindmap/.test(kind) ? !node.annotation : isPlain(node) && !isRegion(node),
  );
  const [groups, items] = [nodes.filter(({ group }) => group), nodes.filter(({ group }) => !group)];
  const ids = new Set(items.map(({ id }) => id));
  const edges = diagram.edges.filter(({ source, target, hidden }) => ids.has(source) && ids.has(target) && !hidden);
  const [item, other, group, edge] = [pick(items, index), pick(items, number), pick(groups, index), pick(edges, index)];
  const [id, label] = [`node-k3x9a7q1z${count}`, pick(LABELS, number)];
  return EDITS[name]({ diagram, kind, id, label, number, item, other, group, edge, items, groups }) ?? [];
}
