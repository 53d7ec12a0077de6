// The monkey's half in the page: where to aim, what code does, and what must hold after every step.
import { checkPage, checkPool, checkRowEnds, checkSockets, checkWiring } from './structures.js';

const canvas = document.querySelector('flow-canvas');
const { graph } = canvas;
const troubles = [];
/** The ids that each gesture holds. The view can be panned while something is picked up. */
const gestures = new Map();
let onGesture;

canvas.addEventListener('flow-gesture-start', ({ detail }) => {
  gestures.set(detail.gesture, detail.ids);
  onGesture?.();
});
canvas.addEventListener('flow-gesture-end', ({ detail }) => gestures.delete(detail.gesture));
canvas.addEventListener('flow-error', (event) => {
  event.preventDefault();
  // A rule may refuse a paste, and code may change or delete what is being typed in.
  if (!['cycle', 'text-replaced', 'text-not-kept'].includes(event.detail.code)) troubles.push(event.detail.message);
});

const pick = (list, dice) => list[Math.floor(dice * list.length)];
// A picked node is measured in a second, hidden canvas.
const all = (selector, root = canvas) =>
  [...root.querySelectorAll(selector)].filter((element) => !element.closest('flow-canvas flow-canvas'));
const sorted = (value) =>
  JSON.stringify(value, (_, each) =>
    each?.constructor === Object ? Object.fromEntries(Object.entries(each).sort()) : each,
  );
const pathOf = (edge) => edge.shadowRoot?.querySelector('[part=path]');
const pointOn = (path, share) =>
  path.getPointAtLength(path.getTotalLength() * share).matrixTransform(path.getScreenCTM());

function middleOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

function sideOf(element, dice) {
  const { left, right } = element.getBoundingClientRect();
  return { x: dice < 0.5 ? left : right, y: middleOf(element).y };
}

const inShadows = (hosts, selector) => hosts.flatMap(({ shadowRoot }) => (shadowRoot ? all(selector, shadowRoot) : []));

/** A point on something of that kind, or else on a node, or else anywhere on the canvas. */
export function aim(kind, dice, other) {
  const targets = {
    node: () => all('flow-node'),
    port: () => all('flow-port'),
    edge: () => all('flow-edge').filter((edge) => pathOf(edge)?.getAttribute('d')),
    handle: () => all('[part~=handle], [part~=remove]', canvas.shadowRoot),
    grip: () => all('[part~=row-grip]', canvas.shadowRoot),
    'table-tool': () => all('[part~=table-tool]', canvas.shadowRoot),
    control: () => inShadows(all('flow-node'), 'input'),
    widget: () => inShadows(all('*', canvas.parentNode), 'button'),
    cell: () => inShadows(all('flow-node'), '[part~=cell]'),
    'row-end': () => inShadows(all('flow-node'), '[part~=row]'),
    header: () => inShadows(all('flow-node[group]'), '[part~=header]'),
    tab: () => inShadows(all('flow-pages', canvas.parentNode.shadowRoot), 'button'),
  };
  const shown = (targets[kind]?.() ?? []).filter((element) => element.checkVisibility());
  const target = pick(shown, dice);
  if (!target && kind !== 'node' && kind !== 'ground') return aim('node', dice, other);
  const pointAt = { edge: () => pointOn(pathOf(target), other), 'row-end': () => sideOf(target, other) };
  const at = target && (pointAt[kind] ?? middleOf)(target);
  if (at?.x > 0 && at.y > 0 && at.x < innerWidth && at.y < innerHeight) return { x: at.x, y: at.y };
  const { x, y, width, height } = canvas.getBoundingClientRect();
  return { x: x + width * dice, y: y + height * other };
}

/** Brings a node that has this field into view, on whichever page it is. */
export function show(field, dice) {
  const node = pick(
    graph.nodes.filter((each) => each[field]),
    dice,
  );
  if (node) canvas.fitView({ nodes: [node.id] });
}

const SHAPES = ['rectangle', 'decision', 'ellipse', 'database', 'hexagon'];
const COMMANDS = [
  'group',
  'ungroup',
  'collapse',
  'expand',
  'duplicate',
  'hide',
  'show',
  'to-front',
  'lock',
  'unlock',
  'detach',
];
const STRUCTURE_COMMANDS = [
  ...['add-row', 'remove-row', 'add-column', 'remove-column'],
  ...['add-lane', 'split-lane', 'move-lane-back', 'remove-lane'],
  ...['add-page', 'duplicate-page', 'delete-page', 'move-to-page', 'next-page', 'previous-page'],
];
const WIRING_COMMANDS = [
  ...['nest', 'nest', 'unnest', 'share', 'unshare', 'enter-subgraph', 'leave-subgraph'],
  ...['add-input', 'add-output', 'add-reroute', 'delete-and-rejoin'],
];
const PORTS = ['in', 'out'].map((kind) => ({ name: kind, kind }));

const CALLS = [
  ({ a, b }) =>
    graph.addNode({ label: 'New', x: Math.round(a * 700), y: Math.round(b * 400), ports: PORTS, parent: canvas.scope }),
  ({ node, peer }) => graph.addEdge({ source: node, sourcePort: 'out', target: peer, targetPort: 'in' }),
  ({ node, peer }) => graph.addEdge({ source: node, target: peer, label: 'Link' }),
  ({ node, edge }) => graph.addEdge({ source: node, target: edge }),
  ({ node }) => graph.removeNode(node),
  ({ edge }) => graph.removeEdge(edge),
  ({ node, b }) => graph.updateNode(node, { shape: pick(SHAPES, b) }),
  ({ node, b }) => graph.updateNode(node, { rotation: Math.floor(b * 8) * 45 }),
  ({ node, b }) => graph.updateNode(node, { label: 'Word '.repeat(1 + b * 6).trim() }),
  ({ node, peer }) => graph.updateNode(node, { parent: peer }),
  ({ edge, b }) => graph.updateEdge(edge, { line: pick(['bezier', 'straight', 'step', 'avoid'], b) }),
  ({ node, b }) => graph.addPort(node, { name: `p${Math.floor(b * 3)}`, side: 'bottom' }),
  ({ node, b }) => graph.removePort(node, pick(['in', 'out', 'p0'], b)),
  ({ node, peer }) => (canvas.selection = { nodes: [node, peer] }),
  ({ edge }) => (canvas.selection = { edges: [edge] }),
  ({ b }) => canvas.run(pick(COMMANDS, b)),
  ({ b }) => canvas.run(pick(COMMANDS, b)),
  ({ b }) => canvas.run(pick(STRUCTURE_COMMANDS, b)),
  ({ b }) => canvas.run(pick(STRUCTURE_COMMANDS, b)),
  ({ b }) => canvas.run(pick(WIRING_COMMANDS, b)),
  ({ node, b }) => {
    canvas.selection = { nodes: [node] };
    canvas.run(pick(WIRING_COMMANDS, b));
  },
  ({ b }) => canvas.run('move-page', { to: Math.floor(b * 3) }),
  ({ node }) => graph.updateNode(node, { rows: graph.getNode(node)?.rows?.slice(1).reverse() }),
  ({ node, b }) => graph.changeId(node, `id ${b}`),
  () => canvas.undo(),
  () => canvas.redo(),
  () => canvas.fitView(),
  ({ b }) => canvas.layOut({ algorithm: pick(['grid', 'circular'], b), duration: 0 }),
  // As a framework does when it reorders a list, or moves a whole component.
  ({ a }) => {
    const element = pick(all('flow-node, flow-edge'), a);
    element?.parentNode.append(element);
  },
  () => canvas.parentNode.insertBefore(canvas, canvas.nextSibling),
];

export async function call(which, a, b) {
  // Code may join two pages, and is then told so with an error. So the monkey's code keeps to the page on show.
  const [nodes, edges] = [graph.nodes, graph.edges].map((records) =>
    records
      .filter(({ id, page, definition }) => !page && !definition && graph.scopeOf(id) === canvas.scope)
      .map(({ id }) => id),
  );
  const [node, peer, edge] = [pick(nodes, a), pick(nodes, b), pick(edges, a)].map((id) => id ?? 'none');
  try {
    await pick(CALLS, which)({ node, peer, edge, a, b });
  } catch (error) {
    // A refusal is an answer.
    if (error.name !== 'FlowError') throw error;
  }
}

function checkEnds(edge) {
  const record = graph.getEdge(edge.edgeId);
  const path = pathOf(edge);
  const isHeld = [...gestures.values()].flat().includes(edge.edgeId);
  if (!record || !edge.checkVisibility() || !path?.checkVisibility() || isHeld) return;
  if (/NaN|Infinity/.test(path.getAttribute('d'))) return void troubles.push(`${record.id} has no numbers`);
  ['source', 'target'].forEach((end, share) => {
    const name = record[`${end}Port`];
    const port =
      name && all('flow-port').find((each) => each.name === name && each.closest('flow-node').nodeId === record[end]);
    // A marker of another kind may stop the line short.
    if (!port?.checkVisibility() || record.markerStart || record.markerEnd || record.bidirectional) return;
    const [is, should] = [pointOn(path, share), middleOf(port)];
    const gap = Math.hypot(is.x - should.x, is.y - should.y);
    if (gap <= 1) return;
    const routed = canvas.toClientPoint(canvas.pathOf(record.id).points.at(-share));
    const places = sorted({
      drawn: [is.x, is.y],
      routed,
      port: should,
      gestures: [...gestures],
      node: graph.getNode(record[end]),
    });
    troubles.push(`The ${end} of ${sorted(record)} is ${gap.toFixed(1)} px off its port: ${places}`);
  });
}

function checkMarkup(element, kind) {
  const record = kind === 'node' ? graph.getNode(element.nodeId) : graph.getEdge(element.edgeId);
  if (!record) return void troubles.push(`${element.cloneNode().outerHTML} has no record`);
  const written = element.getAttributeNames().map((name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  for (const name of new Set([...Object.keys(record), ...written])) {
    if (['id', 'nodeId', 'edgeId', 'ports', 'style'].includes(name)) continue;
    const text = element.getAttribute(name.replace(/[A-Z]/g, '-$&').toLowerCase());
    const value = record[name];
    const isSame =
      text === null
        ? name === 'parent' && element.parentNode.nodeId === value
        : typeof value === 'object'
          ? sorted(JSON.parse(text)) === sorted(value)
          : text === (value === true ? '' : String(value));
    if (!isSame) troubles.push(`${record.id} has ${name}=${sorted(value)}, and its markup ${text}`);
  }
  const ports = all(':scope > flow-port', element).map((port) => port.getAttribute('name'));
  const wanted = (record.ports ?? []).map(({ name }) => name);
  // An instance's ports are in no record of its own.
  if (!record.instanceOf && element.matches(':state(shown)') && String(ports.sort()) !== String(wanted.sort()))
    troubles.push(`${record.id} has the ports ${wanted}, and its markup ${ports}`);
}

/** With `isWhole`, every record must have an element. */
export async function check(isWhole) {
  // A drag at the border pans without end, and a finger's may begin a frame after its event was sent.
  const enough = new Promise((resolve) => {
    const soon = () => requestAnimationFrame(() => setTimeout(resolve));
    if (gestures.size) soon();
    else setTimeout(resolve, 10_000, 'It never settles');
    onGesture = soon;
  });
  const late = await Promise.race([canvas.settled, enough]);
  if (late) return [late];
  const [nodes, edges] = [all('flow-node'), all('flow-edge')];
  for (const node of nodes) checkMarkup(node, 'node');
  for (const edge of edges) checkMarkup(edge, 'edge');
  edges.forEach(checkEnds);
  troubles.push(...checkPage(canvas));
  if (!gestures.size) {
    troubles.push(...graph.edges.flatMap((edge) => checkRowEnds(canvas, edge)));
    troubles.push(...graph.nodes.flatMap((node) => checkPool(canvas, node)));
  }
  for (const each of [checkSockets, checkWiring]) troubles.push(...graph.nodes.flatMap((node) => each(canvas, node)));
  const missing = graph.nodes.length + graph.edges.length - nodes.length - edges.length;
  if (isWhole && missing) troubles.push(`${missing} records have no element`);
  return troubles.splice(0);
}

/** Without their order, which moving an element changes for good. */
export function records() {
  const { nodes, edges, meta = {} } = canvas.diagram;
  return [...nodes, ...edges, meta].map(sorted).sort();
}

export async function undoAll() {
  document.activeElement?.blur();
  canvas.readonly = false;
  await canvas.settled;
  const { steps } = graph.history;
  for (let left = steps.length + 1; left && canvas.can('undo'); left--) {
    canvas.undo();
    if (canvas.controlled) await canvas.settled;
  }
  await canvas.settled;
}
