import type { PlacedPort, SceneNode } from '../../core/scene/items.js';
import { addSheet } from '../../core/view/added-sheets.js';
import type { RenderState } from '../../core/view/host.js';
import { rowStyles } from './row-styles.js';

/** The ports that each table's element was last marked for. */
const marked = new WeakMap<Element, readonly PlacedPort[]>();

function write(row: Element, name: string, value: string | undefined): void {
  if (value === undefined) row.removeAttribute(name);
  else if (row.getAttribute(name) !== value) row.setAttribute(name, value);
}

/** Marks on the elements of a table's rows what a port's own element would show. */
export function drawRows(element: Element, node: SceneNode, ports: readonly PlacedPort[], state: RenderState): void {
  // A table is drawn in each frame of a drag, which changes nothing here.
  if (node.preview && marked.get(element) === ports) return;
  marked.set(element, ports);
  addSheet(element, rowStyles, 'rows');
  const byName = new Map(ports.map((port) => [port.record.name, port]));
  for (const row of element.shadowRoot!.querySelectorAll<HTMLElement>('[part=row]')) {
    const port = byName.get(row.dataset.row!);
    // A later row with the same name is no port.
    byName.delete(row.dataset.row!);
    const role = port && state.roleOf(node, port.record.name);
    // Most rows are valid, and look no different for it.
    write(row, 'data-role', role === 'valid' ? undefined : role);
    write(row, 'data-side', port?.twin ? undefined : port?.side);
    write(row, 'data-fixed', port && state.settings.allows('connect', node, port.record) ? undefined : '');
  }
}
