import {
  copyBox,
  isPlaced,
  selfAndAncestors,
  shifted,
  type Box,
  type DocumentUpdate,
  type DrawnNode,
  type DrawnScene,
  type Extension,
  type ExtensionContext,
  type PendingEdit,
} from '../../../extend.js';
import { isAtGivenPlace } from '../given-places.js';
import { hasLayoutMark } from '../layout-mark.js';
import { toHundredths } from '../routes/route-fields.js';
import { growthBy, isLarger, noGrowth, resizedBy } from './growth.js';
import { RoomPlan, type Growth } from './plan.js';
import { Rerouter } from './reroute.js';

/** Edits that say for themselves where things are, and how large. */
const PLACING = new Set(['layout', 'make-room', 'resize', 'undo', 'redo', 'remote']);
/** For how long after an edit a node's content may still come, in milliseconds. A framework renders it a little later. */
const PATIENCE_MS = 1000;
/** A node may turn out this many pixels larger than was planned for. */
const TOLERANCE = 6;

function wasLaidOut(scene: DrawnScene): boolean {
  for (const { record } of scene.edges.values()) if (hasLayoutMark(record)) return true;
  for (const node of scene.nodes.values()) if (node.record.laidOut || isAtGivenPlace(node)) return true;
  return false;
}

/** Moves nodes aside for a group that is expanded or a node that grows, in a diagram that a layout has placed. */
class RoomMaker {
  /** The boxes that the last edit has room for, while the nodes may yet be measured as larger. */
  private expected = new Map<DrawnNode, Box>();
  private planned = new Map<DrawnNode, Box>();
  private expires = 0;

  constructor(private readonly context: ExtensionContext) {}

  amend({ changes, cause }: PendingEdit): void {
    const { context } = this;
    this.planned = new Map();
    if (PLACING.has(cause)) return;
    const resized = resizedBy(context, changes);
    if (!resized.length) return;
    const growth = growthBy(context, changes);
    const plan = this.makeRoom(growth);
    const inside = [...growth.opened].flatMap((group) => context.scene.childrenOf(group));
    for (const node of new Set([...resized, ...inside].flatMap((each) => selfAndAncestors(each))))
      if (!selfAndAncestors(node).some((each) => growth.moved.has(each)))
        this.planned.set(node, plan?.boundsOf(node) ?? copyBox(node.bounds));
  }

  /** An edit that is only tried out is never heard of here. */
  hear({ cause }: DocumentUpdate): void {
    this.expected = cause === undefined || PLACING.has(cause) ? new Map<DrawnNode, Box>() : this.planned;
    this.planned = new Map();
    this.expires = performance.now() + PATIENCE_MS;
  }

  /** The size of a node's own content is known only once it is drawn. */
  checkSizes(): void {
    const { context, expected } = this;
    if (!expected.size || performance.now() > this.expires || context.input.isHolding) return;
    const grown = [...expected].filter(
      ([node, box]) =>
        !node.hidden && !(node.record.group && !node.record.collapsed) && isLarger(node.bounds, box, TOLERANCE),
    );
    if (!grown.length) return;
    this.expected = new Map();
    const { revision } = context.doc;
    // Nothing may be edited while the canvas draws. This still runs before it is painted.
    queueMicrotask(() => {
      if (context.doc.revision !== revision) return;
      const boxes = new Map(grown.map(([node]) => [node, copyBox(node.bounds)]));
      context.doc.followUp('make-room', () => this.makeRoom({ ...noGrowth(context), boxes, earlier: expected }));
    });
  }

  private makeRoom(growth: Growth): RoomPlan | undefined {
    const { scene, graph } = this.context;
    const nodes = [...growth.opened, ...growth.boxes.keys()];
    // A tree, or the layout of a canvas whose app owns the data, keeps its places out of the document.
    const isArranged = (node: DrawnNode): boolean => !isPlaced(node.record) && !!node.givenPlace?.isArranged;
    if (!nodes.length || nodes.some((node) => selfAndAncestors(node).some(isArranged)) || !wasLaidOut(scene))
      return undefined;
    const plan = new RoomPlan(scene, growth);
    const rerouter = new Rerouter(scene, plan);
    const edges = [...scene.edges.values()].filter(({ id }) => graph.getEdge(id));
    const patches = edges.map((edge) => [edge.id, rerouter.fieldsFor(edge)] as const);
    // The nodes that come into view keep the places that room is made for.
    const unplaced = [...growth.opened]
      .flatMap((group) => (group.record.collapsed || group.hidden ? scene.childrenOf(group) : []))
      .filter(({ record }) => !isPlaced(record));
    for (const node of new Set([...plan.travels.keys(), ...unplaced])) {
      const record = graph.getNode(node.id);
      if (!record || plan.isLane(node)) continue;
      const from = { x: record.x ?? node.position.x, y: record.y ?? node.position.y };
      const { x, y } = shifted(from, plan.travels.get(node) ?? { x: 0, y: 0 });
      graph.updateNode(node.id, { x: toHundredths(x), y: toHundredths(y) });
    }
    for (const [{ id }, size] of plan.sizes) graph.updateNode(id, size);
    for (const [id, patch] of patches) if (patch) graph.updateEdge(id, patch);
    return plan;
  }
}

export const extension: Extension = {
  name: 'make-room',
  setup(context) {
    const maker = new RoomMaker(context);
    context.doc.watch((update) => maker.hear(update));
    context.use({ amendLast: (edit) => maker.amend(edit), afterDraw: () => maker.checkSizes() });
  },
};
