import { labelSizesOf, topLeftFor, type DrawnEdge, type DrawnNode, type DrawnScene } from '../../extend.js';
import type { Arrangement } from './job/job.js';
import { takesPart, type LayoutInput } from './layout-input.js';
import type { Patches } from './patches.js';
import { inSlices } from './slices.js';
import { addDetours } from './clearing/detours.js';
import { Draft, type Work } from './clearing/draft.js';
import { LabelPlacer } from './clearing/label-places.js';

/** A diagram with more nodes than this is left as it is, and so are the edges past this many. */
const MOST_ITEMS = 20_000;
/** Among more edges than this, those that the algorithm has kept room for are taken on trust. */
const MOST_CHECKED = 300;

/** The nodes that the layout was free to move, with all that is in them. */
function movedNodes(scene: DrawnScene, { job, nodes }: LayoutInput, patches: Patches): Set<DrawnNode | undefined> {
  const moved = new Set(nodes.filter((node, index) => job.nodes[index]!.role === 'free' && patches.nodes.has(node)));
  for (const node of scene.nodes.values()) if (node.parent && node.hasAncestor((it) => moved.has(it))) moved.add(node);
  return moved;
}

/** The edges whose line or labels the layout may have left on something. */
function edgesInDoubt(
  scene: DrawnScene,
  { job, nodes, edges }: LayoutInput,
  { boxes, routes }: Arrangement,
  moved: ReadonlySet<DrawnNode | undefined>,
): DrawnEdge[] {
  const all = [...scene.edges.values()].filter(
    ({ hidden, source, target }) => !hidden && [source, target].every((end) => !end || takesPart(end)),
  );
  const hasMoved = ({ source, target }: DrawnEdge): boolean => moved.has(source) || moved.has(target);
  const routed = new Set(
    all.length > MOST_CHECKED ? edges.filter((edge, index) => routes?.[index] ?? edge.source === edge.target) : [],
  );
  // A node may have come to lie on an edge that has stayed.
  const reached = new Set(
    all.every(hasMoved) ? [] : job.nodes.flatMap((_, at) => (moved.has(nodes[at]) ? scene.edgesIn(boxes[at]!) : [])),
  );
  return all.filter((edge) => (hasMoved(edge) ? !routed.has(edge) : reached.has(edge))).slice(0, MOST_ITEMS);
}

/** Some edges, and then the others on their nodes, which have a say in where their ends lie. */
function withNeighbors(scene: DrawnScene, edges: readonly DrawnEdge[]): DrawnEdge[] {
  const all = new Set(edges);
  for (const node of new Set(edges.flatMap(({ source, target }) => [source, target])))
    for (const edge of node && all.size < MOST_ITEMS ? scene.edgesOf(node) : []) all.add(edge);
  return [...all].slice(0, MOST_ITEMS);
}

function* clear(scene: DrawnScene, input: LayoutInput, arrangement: Arrangement, patches: Patches): Work {
  if (scene.nodes.size > MOST_ITEMS) return;
  const moved = movedNodes(scene, input, patches);
  yield;
  const doubted = edgesInDoubt(scene, input, arrangement, moved);
  const hasLabel = (edge: DrawnEdge): boolean => labelSizesOf(scene, edge).length > 0;
  // That router goes round all but some titles by itself.
  const mayCross = (edge: DrawnEdge): boolean =>
    scene.builtInRouterOf(edge) !== 'avoid' || !!(edge.source?.parent ?? edge.target?.parent);
  if (!doubted.some((edge) => mayCross(edge) || hasLabel(edge))) return;
  yield;

  const draft = new Draft(scene, patches, moved);
  yield* draft.draw(withNeighbors(scene, doubted), takesPart);
  const drawn = draft.scene.edges;
  const edges = doubted.flatMap(({ id }) => drawn.get(id) ?? []);
  yield* addDetours(draft, edges);

  const labels = new LabelPlacer(draft);
  input.job.edges.forEach(({ id, label }, index) => {
    const middle = arrangement.routes?.[index]?.label;
    if (label && middle && !drawn.has(id)) labels.reserve({ ...label, ...topLeftFor(label, middle) });
  });
  yield* labels.run(new Set(edges));
}

/**
 * The step after every algorithm. It draws what the patches would give, and adds to them: waypoints for the edges that
 * cross a node or a title, and places for the labels that lie on one of those or on each other. Its work has a bound,
 * beyond which the rest stays as the algorithm left it.
 */
export async function clearEdges(
  scene: DrawnScene,
  input: LayoutInput,
  arrangement: Arrangement,
  patches: Patches,
  signal: AbortSignal | undefined,
): Promise<void> {
  await inSlices(clear(scene, input, arrangement, patches), signal);
}
