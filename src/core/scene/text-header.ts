import { headerSizeOf, rowsOf } from '../model/structure.js';
import type { LaneHeader } from './drawn.js';
import type { SceneNode } from './items.js';
import { sideOf } from './node-style.js';

const isUpright = ({ record }: SceneNode): boolean =>
  record.textUpright === true && record.width !== undefined && record.height !== undefined;

/** The header of an open group that is no pool and no lane, or of a table with no rows, if it has one. */
export function groupHeaderOf(node: SceneNode): LaneHeader | undefined {
  const { record } = node;
  const size = headerSizeOf(record);
  if (size === undefined || typeof record.headerFill !== 'string' || !(record.group || rowsOf(record)?.length === 0))
    return undefined;
  if (record.collapsed || node.laneHeader || node.portRows || sideOf(record)) return undefined;
  return { side: isUpright(node) ? 'left' : 'top', size };
}

/** The strip of a node that its text is set in. Upright text with no header has the whole node for its strip. */
export function textStripOf(node: SceneNode): LaneHeader | undefined {
  const header = node.laneHeader ?? groupHeaderOf(node);
  if (header || !isUpright(node)) return header;
  const { record, table, portRows, width } = node;
  return table || portRows || record.collapsed || sideOf(record) ? undefined : { side: 'left', size: width };
}
