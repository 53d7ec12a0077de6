import { boxAround, clamp, distance, encloses, segmentMeets, type Box, type Point } from '../geometry/box.js';
import { isInsideOutline } from '../geometry/outline.js';
import { isAnnotation } from '../model/records.js';
import type { PlacedPort, SceneEdge, SceneItem, SceneNode } from './items.js';
import { ROW_DOT_REACH } from './ports.js';
import { rowAt } from './row-ports.js';
import type { Scene } from './scene.js';

// All points and distances here are in diagram coordinates.

export interface PortHit {
  node: SceneNode;
  port: PlacedPort;
  distance: number;
}

/** How far outside its node a layout might put a port and still have it found. */
const PORT_REACH = 48;
/** How far beside its line ink is still hit, and so how far outside its box the widest can be. */
export const INK_MARGIN = 4;
const INK_REACH = 16;

function topmost<Item extends SceneItem>(scene: Scene, items: Item[]): Item | undefined {
  return items.sort(scene.byStacking).at(-1);
}

/** `tolerance` is how far from ink's middle a point may be, where that is further than usual. */
export function nodeAt(scene: Scene, point: Point, tolerance?: number): SceneNode | undefined {
  return topmost(scene, nodesAt(scene, point, tolerance));
}

export function nodesAt(scene: Scene, point: Point, tolerance = 0): SceneNode[] {
  const covers = (node: SceneNode): boolean => {
    const { outline } = node;
    const local = node.toLocal(point);
    const box = outline ? outline.textBox : { ...node, x: 0, y: 0 };
    if (box && encloses(box, boxAround(local))) return true;
    if (!outline || (box && !outline.isFrame)) return false;
    if (outline.lineWidth === undefined && !outline.isFrame) return isInsideOutline(outline.points, local);
    const reach = Math.max((outline.lineWidth ?? 0) / 2 + INK_MARGIN, tolerance);
    return distance(outline.path.flatten().nearest(local), local) <= reach;
  };
  return scene.nodesIn(boxAround(point, Math.max(INK_REACH, tolerance))).filter(covers);
}

/** The nodes that a box touches. Ink and annotations count by their outline, and all others by their own box. */
export function nodesTouching(scene: Scene, area: Box): SceneNode[] {
  return scene.nodesIn(area).filter((node) => {
    const { outline } = node;
    const isInk = outline?.lineWidth !== undefined || outline?.isFrame;
    if (!outline || !(isInk || isAnnotation(node)) || encloses(area, node.bounds)) return true;
    const points = (outline.textBox && !isInk ? ringAround(outline.textBox) : outline.points).map((point) =>
      node.toDiagram(point),
    );
    if (points.some((to, index) => index > 0 && segmentMeets(points[index - 1]!, to, area))) return true;
    return !isInk && isInsideOutline(points, area);
  });
}

function ringAround({ x, y, width, height }: Box): Point[] {
  const [right, bottom] = [x + width, y + height];
  return [
    { x, y },
    { x: right, y },
    { x: right, y: bottom },
    { x, y: bottom },
    { x, y },
  ];
}

export function edgeAt(scene: Scene, point: Point, tolerance: number, except?: SceneEdge): SceneEdge | undefined {
  const isClose = (edge: SceneEdge): boolean =>
    edge !== except && distance(scene.routeOf(edge).path.flatten().nearest(point), point) <= tolerance;
  return topmost(scene, scene.edgesIn(boxAround(point, tolerance)).filter(isClose));
}

/** The ports within `radius` of a point, nearest first. A port that wraps content counts from its whole box. */
export function portsNear(scene: Scene, point: Point, radius: number): PortHit[] {
  const hits: PortHit[] = [];
  for (const node of scene.nodesIn(boxAround(point, radius + PORT_REACH))) {
    const local = node.toLocal(point);
    for (const port of scene.portsOf(node)) {
      if (port.isHidden) continue;
      const box = node.portBoxes?.get(port.record.name);
      const place = port.twin && distance(local, port.twin) < distance(local, port) ? port.twin : port;
      const away = box && encloses(box, boxAround(local)) ? 0 : distance(local, place);
      if (away <= radius) hits.push({ node, port: place, distance: away });
    }
  }
  return hits.sort((a, b) => a.distance - b.distance || scene.byStacking(b.node, a.node));
}

/** How far a point is from where a port's edges end. */
export function distanceToAnchor(node: SceneNode, port: PlacedPort, point: Point): number {
  const local = node.toLocal(point);
  return Math.min(distance(local, port), distance(local, port.twin ?? port));
}

/** How far a point is from a port, or from the content that it wraps. */
export function distanceToPort(node: SceneNode, port: PlacedPort, point: Point): number {
  const [local, box] = [node.toLocal(point), node.portBoxes?.get(port.record.name)];
  if (!box?.wraps) return distanceToAnchor(node, port, point);
  return distance(local, { x: clamp(local.x, box.x, box.x + box.width), y: clamp(local.y, box.y, box.y + box.height) });
}

/** The row whose dot is at a point: within `reach` of the row's side, and never so far in that the table is hard to drag. */
export function rowDotAt(scene: Scene, node: SceneNode, point: Point, reach = ROW_DOT_REACH): PlacedPort | undefined {
  if (!node.table) return undefined;
  const { x, y } = node.toLocal(point);
  const port = scene.portOf(node, rowAt(node, node.toDiagram({ x: node.width / 2, y })));
  const most = x > 0 && x < node.width ? Math.min(reach, node.width / 8) : reach;
  return [port, port?.twin].find((place) => place && Math.abs(place.x - x) <= most);
}

/** The same for whichever table has a dot there that no other node covers. */
export function rowDotNear(scene: Scene, point: Point, reach: number): { item: SceneNode; port: string } | undefined {
  const cover = nodeAt(scene, point);
  const tables = scene.nodesIn(boxAround(point, reach)).filter(({ table }) => table);
  for (const item of tables.sort(scene.byStacking).reverse()) {
    const port = (!cover || scene.byStacking(cover, item) <= 0) && rowDotAt(scene, item, point, reach);
    if (port) return { item, port: port.record.name };
  }
  return undefined;
}
