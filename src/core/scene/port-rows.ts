import type { Direction } from '../geometry/sides.js';
import type { PortRecord } from '../model/records.js';
import type { Environment } from './environment.js';
import type { PlacedPort, SceneNode } from './items.js';
import { layOutPortRows } from './port-row-layout.js';

// Keeps a scene's node in step with its rows of ports.

const laidOut = new WeakMap<SceneNode, object>();

/** Lays out a node's rows for its record. What was measured of its content counts on, since it may have no element. */
export function updatePortRows(node: SceneNode, environment: Environment, direction: Direction): void {
  const { portRows: before, measured } = node;
  // A scene forgets a node's ports whenever it reads the record again, so this is only a move.
  if (before && node.ports && laidOut.get(node) === node.record) return;
  const after = (node.portRows = layOutPortRows(node.record, environment, direction));
  if (after) laidOut.set(node, node.record);
  if (!measured || before === after) return;
  node.measured = before &&
    after && {
      width: Math.max(after.width, measured.width > before.width ? measured.width : 0),
      height: after.height + Math.max(measured.height - before.height, 0),
    };
}

/** The ports that are at the ends of rows. Places are from the node's top left. */
export function placeInRows({ portRows, width }: SceneNode, radius: number): PlacedPort[] {
  return (portRows?.rows ?? []).flatMap((row) =>
    (['left', 'right'] as const).flatMap((side) => {
      if (!row[side]?.hasDot) return [];
      const record: PortRecord = row[side].port;
      const x = (side === 'left' ? 0 : width) + (record.dx ?? 0);
      const y = row.y + portRows!.rowHeight / 2 + (record.dy ?? 0);
      return { record, x, y, side, angle: record.angle ?? 0, radius, inline: false };
    }),
  );
}

/** Whether a port's label is in a row of its node, and not beside its dot. */
export function isLabelledInRow({ portRows }: SceneNode, { name }: PortRecord): boolean {
  return !!portRows?.rows.some(({ left, right }) => left?.port.name === name || right?.port.name === name);
}
