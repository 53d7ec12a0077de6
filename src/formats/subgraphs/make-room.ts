import { endOf, middleOn, SIZE_KEY, type Axis } from '../../core/geometry/flow.js';
import { shifted, unionOf, type Box, type Point, type Size } from '../../core/geometry/box.js';
import { MAX_DEPTH, tooDeep } from '../../core/model/limits.js';
import { describe } from '../../core/model/read-record.js';
import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { splitByScope, type ScopePart } from '../../core/model/scope-parts.js';
import { isNeverDrawn } from '../../core/model/structure.js';
import type { SceneNode } from '../../core/scene/items.js';
import { boxAroundContent, originOf } from '../../core/scene/nested-boxes.js';
import { createScene } from '../../core/scene/scene-of.js';

/** What an empty subgraph makes room for. */
const NOTHING: Box = { x: 0, y: 0, width: 200, height: 120 };

/** How far something moves on one axis, by where it starts, once the nodes before it have grown to these sizes. */
function shifterFor(grown: ReadonlyMap<SceneNode, Size>, axis: Axis): (at: number) => number {
  const length = SIZE_KEY[axis];
  const steps: { from: number; by: number }[] = [];
  const shiftAt = (at: number): number => steps.findLast(({ from }) => from <= at)?.by ?? 0;
  for (const [node, size] of [...grown].sort(([a], [b]) => middleOn(a, axis) - middleOn(b, axis))) {
    // Counting from the middle also moves a node that seems to overlap, since sizes are only estimated here.
    const by = shiftAt(node[axis]) + size[length] - node[length];
    // Nodes that are side by side on the other axis share the room.
    if (by > (steps.at(-1)?.by ?? 0)) steps.push({ from: middleOn(node, axis), by });
  }
  return shiftAt;
}

/** Moves the nodes of each scope apart, so that each subgraph and instance among them can be drawn as an open group. */
class RoomMaker {
  readonly nodes = new Map<string, Partial<NodeRecord>>();
  readonly edges = new Map<string, Partial<EdgeRecord>>();
  /** The box around each scope's nodes, once they have moved. One that is being worked out has none. */
  private readonly contents = new Map<string | undefined, Box | undefined>();

  constructor(private readonly parts: ReadonlyMap<string | undefined, ScopePart>) {}

  arrange(scope: string | undefined, depth = 0): Box | undefined {
    if (this.contents.has(scope)) return this.contents.get(scope);
    if (depth > MAX_DEPTH) throw tooDeep(describe('node', scope!), scope);
    this.contents.set(scope, undefined);
    const part = this.parts.get(scope)!;
    const scene = createScene(part, { scope });
    /** The box of each open group, in its inside's own coordinates. */
    const grown = new Map<SceneNode, Box>();
    for (const node of scene.nodes.values()) {
      const content = node.inside === undefined ? undefined : this.arrange(node.inside, depth + 1);
      if (content) grown.set(node, boxAroundContent(node.record, content));
    }
    const [alongX, alongY] = [shifterFor(grown, 'x'), shifterFor(grown, 'y')];
    const shiftAt = ({ x, y }: Point): Point => ({ x: alongX(x), y: alongY(y) });
    const originFor = (node: SceneNode | undefined): Point => {
      const box = node && grown.get(node);
      if (!node) return { x: 0, y: 0 };
      return shifted(box ? { x: node.x - box.x, y: node.y - box.y } : originOf(node), shiftAt(node));
    };
    const boxes = [...scene.nodes.values()].map((node): Box => {
      const [origin, base, by] = [originFor(node), originFor(node.parent), shiftAt(node)];
      const patch: Partial<NodeRecord> = { x: origin.x - base.x, y: origin.y - base.y };
      const { width, height } = grown.get(node) ?? node;
      const box = { ...shifted(node, by), width, height };
      const far = shiftAt({ x: endOf(node, 'x'), y: endOf(node, 'y') });
      for (const axis of scene.childrenOf(node).length ? (['x', 'y'] as const) : []) {
        const length = SIZE_KEY[axis];
        box[length] += far[axis] - by[axis];
        if (scene.store.nodes.get(node.id)![length] !== undefined) patch[length] = box[length];
      }
      this.nodes.set(node.id, patch);
      return box;
    });
    for (const edge of grown.size ? part.edges : []) this.edges.set(edge.id, movedPoints(edge, shiftAt));
    return this.contents.set(scope, unionOf(boxes) ?? NOTHING).get(scope);
  }
}

/** An edge's free ends and waypoints, each moved by what `shiftAt` gives for it. */
export function movedPoints(
  { sourcePoint, targetPoint, waypoints }: EdgeRecord,
  shiftAt: (point: Point) => Point,
): Partial<EdgeRecord> {
  const move = <P extends Point>(point: P): P => ({ ...point, ...shifted(point, shiftAt(point)) });
  return {
    sourcePoint: sourcePoint && move(sourcePoint),
    targetPoint: targetPoint && move(targetPoint),
    waypoints: waypoints?.map(move),
  };
}

/** A document whose nodes are all placed, with room made for the inside of each subgraph. */
export function withRoomMade(diagram: Diagram): Diagram {
  const maker = new RoomMaker(splitByScope(diagram));
  for (const scope of [undefined, ...diagram.nodes.filter(isNeverDrawn).map(({ id }) => id)]) maker.arrange(scope);
  return {
    ...diagram,
    nodes: diagram.nodes.map((node) => ({ ...node, ...maker.nodes.get(node.id) })),
    edges: diagram.edges.map((edge) => ({ ...edge, ...maker.edges.get(edge.id) })),
  };
}
