import type { Extension } from '../../extend.js';
import { FlowTree } from './element.js';

export const extension: Extension = {
  name: 'tree',
  setup: () => customElements.get('flow-tree') ?? customElements.define('flow-tree', FlowTree),
};
