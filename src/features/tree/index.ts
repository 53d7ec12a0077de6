import { FlowTree } from './element.js';

/** The tree builder. Its element joins its canvas by itself. */
export function install(): void {
  if (!customElements.get('flow-tree')) customElements.define('flow-tree', FlowTree);
}
