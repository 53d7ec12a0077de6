// What is run, and the targets that are worked out from it.
import { ARTICLE_CASES, articleTargets } from '../articles/cases.mjs';
import { LAYOUT_CASES } from '../layout/cases.mjs';

const PEERS = ['xyflow', 'xyflow-visible', 'x6', 'x6-virtual'];
const GESTURES = ['drag', 'pan', 'zoom'];
const BULK = ['select', 'dragAll', 'delete', 'undo'];
const CULLING_PEERS = ['xyflow-visible', 'x6-virtual'];
/** Edges end on the nodes' `sides`, wherever the router likes, or on two `ports`. */
const ROUTED = [
  [200, 'sides'],
  [2000, 'sides'],
  [200, 'ports'],
];

const LAYOUTS = ['flow', 'layered', 'dagre', 'tree', 'radial', 'force', 'organic', 'stress', 'grid', 'circular'];
/** At 10,000 nodes, `stress` refuses, and `layout-time` has ELK and dagre. */
const layoutsFor = (n) => LAYOUTS.filter((name) => n < 10_000 || !['stress', 'layered', 'dagre'].includes(name));
/** Tables of 20 rows, and plain cards in their places. */
const SCHEMAS = ['work', 'wide', 'overview'];
const PACKETS = ['tails', 'no-tails'];

const each = (adapters, n, view, steps = 'gestures') => adapters.map((adapter) => ({ adapter, n, view, steps }));

export const CASES = [
  ...each(['plain-dom'], 100, 'work'),
  ...['work', 'overview'].flatMap((view) => [
    ...each(['flow', ...PEERS], 1000, view),
    ...each(['flow', 'xyflow-visible'], 10_000, view),
    ...each(['flow'], 100_000, view),
  ]),
  ...['work', 'overview'].flatMap((view) => each(['flow-widgets'], 10_000, view)),
  ...each(['flow-react', 'flow-vue', 'flow-svelte', 'flow-angular'], 10_000, 'work'),
  ...[1000, 10_000].flatMap((n) => each(['flow-markup', 'plain-dom'], n, 'work', 'mount')),
  ...each(['flow', ...CULLING_PEERS], 10_000, 'work', 'bulk'),
  ...ROUTED.flatMap(([n, view]) => each(['flow-avoid', 'x6-manhattan'], n, view, 'routing')),
  ...[100, 1000, 10_000].flatMap((n) => layoutsFor(n).flatMap((name) => each(['flow-layout'], n, name, 'layout'))),
  ...LAYOUT_CASES,
  ...PACKETS.flatMap((view) => each(['flow-layout'], 2000, view, 'packets')),
  ...SCHEMAS.flatMap((view) => each(['flow-cards', 'flow-tables'], 300, view, 'schema')),
  ...[1, 100].flatMap((n) => each(['flow-pages'], n, 'work', 'schema')),
  ...['work', 'overview'].flatMap((view) => each(['flow-run'], 1000, view, 'statuses')),
  ...each(['flow-run'], 100_000, 'headless', 'chain'),
  ...each(['flow-collab'], 5000, 'fifty', 'room'),
  ...ARTICLE_CASES,
];

export const keyOf = ({ adapter, n, view, steps }) => `${adapter} ${n} ${view} ${steps}`;

/** `figure(key, what)` gives a median. Each row is the case, the figure, its target, and whether that is a floor. */
export function targets(figure) {
  const rows = [];
  const atLeast = (name, value, target) => rows.push({ name, value, target, isFloor: true });
  const atMost = (name, value, target, unit) => rows.push({ name, value, target, unit });
  const of = (adapter, n, view, what, steps = 'gestures') => figure(keyOf({ adapter, n, view, steps }), what);

  const besideReactFlow = {
    work: { mount: 3, drag: 2.5, pan: 1.6, zoom: 6, heap: 1 },
    overview: { mount: 25, drag: 40, pan: 40, zoom: 40, heap: 10 },
  };
  for (const [view, goals] of Object.entries(besideReactFlow)) {
    for (const [what, goal] of Object.entries(goals)) {
      atLeast(
        `10,000, ${view}, ${what}: React Flow ÷ ours`,
        of('xyflow-visible', 10_000, view, what) / of('flow', 10_000, view, what),
        goal,
      );
    }
  }
  for (const what of GESTURES) {
    atMost(
      `10,000, work, ${what}: ours ÷ the floor`,
      of('flow', 10_000, 'work', what) / of('plain-dom', 100, 'work', what),
      1.25,
    );
  }
  // A peer that did not finish a step is no faster at it.
  const fastest = (values) => Math.min(...values.map((value) => value ?? Infinity));
  for (const view of ['work', 'overview']) {
    for (const what of ['mount', ...GESTURES]) {
      atLeast(
        `1,000, ${view}, ${what}: fastest peer ÷ ours`,
        fastest(PEERS.map((peer) => of(peer, 1000, view, what))) / of('flow', 1000, view, what),
        1,
      );
    }
  }
  const growth = (view, what, goal) =>
    atMost(
      `100,000 ÷ 10,000, ${view}, ${what}`,
      of('flow', 100_000, view, what) / of('flow', 10_000, view, what),
      goal,
    );
  for (const view of ['work', 'overview']) for (const what of ['mount', 'heap']) growth(view, what, 12);
  for (const what of [...GESTURES, 'update']) growth('work', what, 1.3);
  atMost(
    '100,000, overview: longest task in a gesture (0: none over 50 ms)',
    of('flow', 100_000, 'overview', 'longest'),
    50,
    ' ms',
  );
  for (const n of [1000, 10_000]) {
    const ratio = of('flow-markup', n, 'work', 'mount', 'mount') / of('plain-dom', n, 'work', 'mount', 'mount');
    atMost(`${n.toLocaleString('en')} as markup, mount: ours ÷ plain DOM`, ratio, 1.5);
  }
  for (const what of BULK) {
    const ours = of('flow', 10_000, 'work', what, 'bulk');
    atMost(`All of 10,000, ${what}`, ours, 1000, ' ms');
    atLeast(
      `All of 10,000, ${what}: fastest peer ÷ ours`,
      fastest(CULLING_PEERS.map((peer) => of(peer, 10_000, 'work', what, 'bulk'))) / ours,
      1,
    );
  }
  for (const [n, view] of ROUTED) {
    const [ours, theirs] = ['flow-avoid', 'x6-manhattan'].map(
      (adapter) => (what) => of(adapter, n, view, what, 'routing'),
    );
    const name = `Routing ${n.toLocaleString('en')}, ${view},`;
    atMost(`${name} edges through a node`, ours('crossing'), 0, '');
    atMost(`${name} bends: ours ÷ X6`, ours('bends') / theirs('bends'), 1);
    atMost(`${name} overlap: ours ÷ X6`, ours('overlap') / theirs('overlap'), 0.1);
    atLeast(`${name} time: X6 ÷ ours`, theirs('route') / ours('route'), 5);
    if (n === 200) for (const what of ['drag', 'slowest']) atMost(`${name} ${what}`, ours(what), 16, ' ms');
  }
  for (const view of SCHEMAS) {
    const [tables, cards] = ['flow-tables', 'flow-cards'].map((adapter) => of(adapter, 300, view, 'drag', 'schema'));
    atMost(`300 tables, ${view}, drag: tables ÷ cards`, tables / cards, 2);
  }
  const [one, hundred] = [1, 100].map((n) => of('flow-pages', n, 'work', 'drag', 'schema'));
  atMost('100 pages ÷ 1 page, drag', hundred / one, 1.25);
  const worst = (sizes, what) =>
    Math.max(
      ...sizes.flatMap((n) => layoutsFor(n).flatMap((name) => of('flow-layout', n, name, what, 'layout') ?? [])),
    );
  atMost('Layouts, overlapping nodes', worst([100, 1000, 10_000], 'overlapping'), 0, '');
  for (const family of ['chain', 'tree']) {
    const huge = (what) => of('flow-layout', 100_000, family, what, 'layout-huge');
    atMost(`Layout, ${family} of 100,000, overlapping nodes`, huge('overlapping'), 0, '');
  }
  atMost('Layouts of 1,000: longest task (0: none over 50 ms)', worst([1000], 'longest'), 50, ' ms');
  for (const view of PACKETS)
    atMost(`2,000 packets, ${view}, frame`, of('flow-layout', 2000, view, 'frame', 'packets'), 16, ' ms');
  for (const view of ['work', 'overview'])
    atMost(`1,000 statuses a second, ${view}, drag`, of('flow-run', 1000, view, 'drag', 'statuses'), 16, ' ms');
  const chain = (what) => of('flow-run', 100_000, 'headless', what, 'chain');
  atMost('A chain of 100,000: longest task (0: none over 50 ms)', chain('longest'), 50, ' ms');
  atMost('A chain of 100,000: an edit near its end', chain('edit'), 16, ' ms');
  for (const [what, goal, unit] of [
    ['join', 2000, ' ms'],
    ['delay', 100, ' ms'],
    ['bytes', 200, ''],
  ])
    atMost(`A room of 50, ${what}`, of('flow-collab', 5000, 'fifty', what, 'room'), goal, unit);
  return [...rows, ...articleTargets(of)];
}
