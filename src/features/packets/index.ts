import type { Extension } from '../../extend.js';
import { FlowPackets } from './element.js';

export const extension: Extension = {
  name: 'packets',
  setup: () => customElements.get('flow-packets') ?? customElements.define('flow-packets', FlowPackets),
};
