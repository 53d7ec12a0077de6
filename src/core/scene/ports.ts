import { centerOf, type Point, type Size } from '../geometry/box.js';
import { besideTheLine, portLabelLayoutRegistry, type PortLabelPlacement } from '../geometry/port-labels.js';
import { portLayouts, portLayoutRegistry, type PortLayoutArgs, type PortPlacement } from '../geometry/port-layouts.js';
import { ontoOutline } from '../geometry/outline.js';
import {
  isSide,
  isUpright,
  middleOfSide,
  OPPOSITE_SIDE,
  sideAt,
  type Direction,
  type Side,
} from '../geometry/sides.js';
import { guarded, messageOf, quote } from '../model/errors.js';
import { portsOf } from '../model/ports.js';
import { strategyArgs, strategyName, type PortRecord } from '../model/records.js';
import type { PlacedPort, PortBox, SceneNode } from './items.js';
import { placeInRows } from './port-rows.js';
import { sideOfPort } from './port-side.js';
import { placeRows } from './row-ports.js';

export const INLINE = 'inline';
export const PORT_RADIUS = 5;
/** How far each way from a table's side the dot of a row takes the pointer. */
export const ROW_DOT_REACH = 8;

function nearerSide({ x }: Point, { width }: Size): Side {
  return x < width / 2 ? 'left' : 'right';
}

function layoutNameOf(port: PortRecord, direction: Direction): string {
  return strategyName(port.layout) ?? sideOfPort(port, direction);
}

/** A port with no box is hidden or not yet measured. Its edges use the middle of its side of the node. */
function placeInline(record: PortRecord, box: PortBox | undefined, size: Size, side: Side): PlacedPort {
  const whole = { x: 0, y: 0, width: size.width, height: size.height };
  const isDot = box && !box.wraps;
  const { x, y } = isDot ? centerOf(box) : middleOfSide(box ?? whole, side);
  const port = { record, x, y, side, angle: 0, radius: isDot ? box.width / 2 : 0, inline: true };
  if (record.side !== 'auto') return port;
  if (isDot) port.side = nearerSide(port, size);
  const other = OPPOSITE_SIDE[port.side];
  const across = middleOfSide(box?.wraps ? box : whole, other).x;
  return { ...port, twin: { ...port, x: across, side: other, radius: 0 } };
}

function runLayout(name: string, members: readonly PortRecord[], size: Size): PortPlacement[] {
  const layout = portLayoutRegistry.get(name);
  if (!layout) throw new Error('no port layout has that name');
  // A group's arguments need be written on only one of its ports; where they differ, each port keeps its own.
  const own = members.map((port): PortLayoutArgs => ({ ...strategyArgs(port.layout), ...port }));
  const args = members.reduceRight<PortLayoutArgs>((all, port) => ({ ...all, ...strategyArgs(port.layout) }), {});
  const placements = layout(own, { width: size.width, height: size.height }, args);
  if (!members.every((_, index) => Number.isFinite(placements?.[index]?.x) && Number.isFinite(placements[index]?.y))) {
    throw new Error('it did not give a number for each x and y');
  }
  return placements;
}

function placeGroup(members: readonly PortRecord[], node: SceneNode, direction: Direction): PlacedPort[] {
  const leader = members.find((port) => port.layout) ?? members[0]!;
  let name = layoutNameOf(leader, direction);
  let placements: PortPlacement[];
  let failure: string | undefined;
  try {
    placements = runLayout(name, members, node);
  } catch (error) {
    failure = `layout ${quote(name)} cannot be used: ${messageOf(error)}.`;
    placements = portLayouts[(name = sideOfPort(leader, direction))](
      members.map(() => ({})),
      node,
    );
  }
  const outline = isSide(name) && node.outline?.points;
  return members.map((record, index) => {
    const placement = placements[index]!;
    const side = isSide(name)
      ? name
      : record.side === 'auto'
        ? nearerSide(placement, node)
        : (record.side ?? sideAt(placement, node));
    const onBox = middleOfSide({ x: 0, y: 0, width: node.width, height: node.height }, side);
    const axis = isUpright(side) ? 'x' : 'y';
    const point: Point = { x: placement.x, y: placement.y };
    // The port keeps its own shift from the side, but measured from the true outline.
    if (outline) point[axis] += ontoOutline(outline, { ...point, [axis]: onBox[axis] }, side)[axis] - onBox[axis];
    const box = node.portBoxes?.get(record.name);
    const radius = box ? (axis === 'x' ? box.width : box.height) / 2 : PORT_RADIUS;
    return { record, ...point, side, angle: placement.angle ?? 0, radius, inline: false, failure };
  });
}

/** A port with `side: 'auto'` gets its second place: the one that it has taken on the other side, or its mirror image. */
function withTwin(port: PlacedPort, node: SceneNode, taken: PlacedPort | undefined): PlacedPort {
  const { record, side } = port;
  if (record.side !== 'auto' || port.inline || !isUpright(side)) return port;
  const twin = taken ?? { ...port, x: node.width - port.x, side: OPPOSITE_SIDE[side] };
  // Only the kit's own dot can be shown twice.
  return { ...port, twin: { ...twin, record, radius: node.portBoxes?.get(record.name)?.wraps ? 0 : twin.radius } };
}

/** Places a node's rows and its other ports, in their order. */
export function placePorts(node: SceneNode, direction: Direction): PlacedPort[] {
  const records = portsOf(node.record);
  const placed = placeRows(node);
  for (const port of placeInRows(node, PORT_RADIUS)) placed.set(port.record, port);
  const groups = new Map<string, PortRecord[]>();
  const join = (key: string, port: PortRecord): void => void (groups.get(key)?.push(port) ?? groups.set(key, [port]));
  const twins = new Map<PortRecord, PortRecord>();
  for (const port of records) {
    if (placed.has(port)) continue;
    const name = layoutNameOf(port, direction);
    if (name === INLINE) {
      placed.set(port, placeInline(port, node.portBoxes?.get(port.name), node, sideOfPort(port, direction)));
      continue;
    }
    join(port.group ?? name, port);
    if (port.side !== 'auto' || (port.layout ?? port.group ?? port.x) !== undefined) continue;
    const side = OPPOSITE_SIDE[sideOfPort(port, direction)];
    join(side, twins.set(port, { ...port, side, dx: -(port.dx ?? 0) }).get(port)!);
  }
  for (const members of groups.values()) {
    for (const port of placeGroup(members, node, direction)) placed.set(port.record, port);
  }
  return records.map((port) => withTwin(placed.get(port)!, node, placed.get(twins.get(port)!)));
}

/** Where a port shows a dot. A row has none. */
export function dotsOf(port: PlacedPort): PlacedPort[] {
  return port.row ? [] : port.twin?.radius ? [port, port.twin] : [port];
}

export function placePortLabel(port: PlacedPort, size: Size): PortLabelPlacement {
  const { labelLayout } = port.record;
  const layout = labelLayout ? portLabelLayoutRegistry.get(strategyName(labelLayout)!) : undefined;
  const { width, height } = size;
  let placed: PortLabelPlacement | undefined;
  guarded(() => (placed = layout?.({ x: port.x, y: port.y }, { width, height }, strategyArgs(labelLayout))));
  return placed ?? besideTheLine(port, size, port.side);
}
