import {
  encloses,
  getField,
  ownDirectionOf,
  randomId,
  sameJson,
  selfAndAncestors,
  type DrawnEdge,
  type DrawnNode,
} from '../extend.js';
import type { Direction, FlowCanvas, LayOutOptions, NodeRecord } from '../index.js';
import { attempt } from '../widgets/base/adding.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { DIRECTIONS, shareLayer } from '../widgets/base/layout-fields.js';
import { stageDirection } from '../widgets/base/mermaid-source.js';
import { say } from '../widgets/base/words.js';
import { directedGroupOf, directionOf, leadingDirection, turnedPorts } from './directions.js';

/** Fields to set, by the id of their node. */
type Patches = Map<string, Partial<NodeRecord>>;

/** Fits the view, clear of the editor's controls at the bottom and of its tools, which a narrow one has on the right. */
export function fit(canvas: FlowCanvas, options?: Parameters<FlowCanvas['fitView']>[0]): Promise<void> {
  const sides = canvas.offsetWidth < 480 ? { left: 28, right: 68 } : { left: 64, right: 64 };
  return canvas.fitView({ ...options, padding: { top: 48, bottom: 68, ...sides } });
}

export function selectedNodesOf(canvas: FlowCanvas): Readonly<NodeRecord>[] {
  const { doc } = contextOf(canvas);
  return canvas.selection.nodes.flatMap((id) => doc.recordWithDefaults(id) ?? []);
}

/**
 * Runs a layout that sees the patches, and has them in its undo step. If it fails or is called off, they are dropped.
 * `turned` is the new direction of the whole diagram, which its Mermaid text must then say.
 */
async function layOutWith(
  canvas: FlowCanvas,
  patches: Patches,
  options: LayOutOptions,
  turned?: Direction,
): Promise<boolean> {
  const before = new Map([...patches.keys()].map((id) => [id, canvas.graph.getNode(id)!]));
  let isPatched = false;
  const patchAll = (graph: FlowCanvas['graph']): void => {
    isPatched = true;
    if (turned) stageDirection(contextOf(canvas), turned);
    for (const [id, patch] of patches) {
      const now = graph.getNode(id);
      const isAsBefore = (name: string): boolean => sameJson(getField(now!, name), getField(before.get(id)!, name));
      if (now && Object.keys(patch).every(isAsBefore)) graph.updateNode(id, patch);
    }
  };
  const stop = canvas.use({
    setup({ previews }) {
      for (const [id, patch] of patches) previews.show(id, patch);
    },
    amend: ({ cause, graph }) => void (cause === 'layout' && patchAll(graph)),
  });
  try {
    if (!(await canvas.layOut(options))) return false;
  } finally {
    stop();
  }
  // A layout that moves nothing makes no edit to join.
  if (!isPatched && patches.size) attempt(canvas, 'layout', () => patchAll(canvas.graph));
  return true;
}

/** Says what was done. Some nodes may have been laid out of view, and an app that owns the data may have put its own view back. */
async function showOutcome(canvas: FlowCanvas, words: string, ids?: readonly string[]): Promise<void> {
  const { scene, input } = contextOf(canvas);
  input.announce(words);
  const box = canvas.graph.boundsOf((ids ?? [...scene.nodes.keys()]).filter((id) => canvas.boundsOf(id)));
  if (box && !encloses(canvas.visibleArea, box)) await fit(canvas, { box, maxZoom: canvas.viewport.zoom });
}

/**
 * Lays out the selected nodes, or else all, and shows the outcome. `choice` is an algorithm, which keeps the diagram's
 * direction; `tidy`, which keeps its order too; or a direction, which takes the ports along.
 */
export async function layOut(canvas: FlowCanvas, choice: string): Promise<void> {
  const { scene, input } = contextOf(canvas);
  const selected = new Set(canvas.selection.nodes);
  const isChosen = (node: DrawnNode): boolean => selfAndAncestors(node).some(({ id }) => selected.has(id));
  const all = [...scene.nodes.values()];
  const isLeftOut = (node: DrawnNode): boolean => !node.hidden && !isChosen(node) && input.allows('select', node);
  const selection = selected.size > 1 && all.some(isLeftOut);
  const usual = directionOf(canvas);
  const turned = DIRECTIONS.find((each) => each === choice);
  const [direction, stable] = [turned ?? usual, choice === 'tidy'];
  const patches: Patches = new Map();
  for (const node of direction === usual ? [] : selection ? all.filter(isChosen) : all) {
    const ports = !directedGroupOf(node) && turnedPorts(canvas, node, [usual, direction]);
    if (ports) patches.set(node.id, { ports });
  }
  const algorithm = turned || stable ? 'flow' : choice;
  const done = layOutWith(canvas, patches, { algorithm, direction, stable, selection }, selection ? undefined : turned);
  if (!selection && !stable) void fit(canvas);
  if (await done) await showOutcome(canvas, say(canvas, 'laid-out'), selection ? [...selected] : undefined);
}

/** Gives the selected groups a direction, or with any other `choice` takes theirs away, and lays out what is in them. */
export async function directGroups(canvas: FlowCanvas, choice: string): Promise<void> {
  const { scene } = contextOf(canvas);
  const own = DIRECTIONS.find((each) => each === choice);
  const ids = [...canvas.selection.nodes];
  const patches: Patches = new Map(ids.map((id) => [id, { direction: own }]));
  const usual = directionOf(canvas);
  const leaderOf = (node: DrawnNode | undefined): DrawnNode | undefined =>
    selfAndAncestors(node?.parent).find(({ id, record }) => ids.includes(id) || ownDirectionOf(record));
  for (const group of ids.map((id) => scene.nodes.get(id)!)) {
    const above = selfAndAncestors(group.parent).find(({ id, record }) => !ids.includes(id) && ownDirectionOf(record));
    const isInside = ({ source, target }: DrawnEdge): boolean =>
      leaderOf(source) === group && leaderOf(target) === group;
    const likely = ownDirectionOf(group.record) ?? (directedGroupOf(group) ? group.direction : usual);
    const [from, to] = [leadingDirection(canvas, isInside, likely), own ?? above?.record.direction ?? usual];
    const followsGroup = !!(own ?? above) || to === canvas.direction;
    for (const node of scene.nodes.values()) {
      const ports = leaderOf(node) === group && turnedPorts(canvas, node, [from, to], followsGroup);
      if (ports) patches.set(node.id, { ...patches.get(node.id), ports });
    }
  }
  if (!(await layOutWith(canvas, patches, { algorithm: 'flow', direction: usual, nodes: ids }))) return;
  const direction = say(canvas, `option-flow-${own ?? 'around'}`);
  await showOutcome(canvas, say(canvas, 'group-directed', { direction }), ids);
}

/** Holds the selected nodes to one layer and tidies the diagram, or if they have a layer, lets them go. */
export async function toggleSameLayer(canvas: FlowCanvas): Promise<void> {
  const nodes = selectedNodesOf(canvas);
  const ids = nodes.map(({ id }) => id);
  if (shareLayer(nodes))
    return attempt(
      canvas,
      'edit',
      () => canvas.graph.update(ids, { sameLayer: undefined }),
      (refusal) => refusal ?? contextOf(canvas).input.announce(say(canvas, 'layer-left')),
    );
  const sameLayer = randomId('layer');
  const patches: Patches = new Map(ids.map((id) => [id, { sameLayer }]));
  if (await layOutWith(canvas, patches, { algorithm: 'flow', direction: directionOf(canvas), stable: true }))
    await showOutcome(canvas, say(canvas, 'layer-shared', { count: ids.length }), ids);
}
