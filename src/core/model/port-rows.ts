import { controlOf } from './controls.js';
import { strategyName, type NodeRecord, type PortRecord } from './records.js';
import { isReroute, isSubgraph, rowsOf } from './structure.js';

/** Whether the kit shows a port's control. That of an inline port is the content's to show. */
export function showsControl(port: Readonly<PortRecord>): boolean {
  return !!controlOf(port) && strategyName(port.layout) !== 'inline';
}

/** Whether a node, with its defaults filled in, is drawn as a header with a row for each port. */
export function hasPortRows(node: Readonly<NodeRecord>): boolean {
  if (node.group) return isSubgraph(node);
  const wantsRows = node.portRows === true || !!node.ports?.some(showsControl);
  return wantsRows && !node.collapsed && !rowsOf(node)?.length && !isReroute(node);
}

/** Whether a node with rows of ports may be one that can be entered. Its header then has room for a mark. */
export function hasInside(node: Readonly<NodeRecord>): boolean {
  return node.nested === true || typeof node.instanceOf === 'string';
}
