import { FlowPackets } from './element.js';

/** Live traffic on the edges. Its element joins its canvas by itself. */
export function install(): void {
  if (!customElements.get('flow-packets')) customElements.define('flow-packets', FlowPackets);
}
