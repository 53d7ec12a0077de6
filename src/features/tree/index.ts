import type { Extension } from '../../extend.js';
import { define } from '../../elements/lit/flow-element.js';
import { FlowTree } from './element.js';

export const extension: Extension = {
  name: 'tree',
  setup: () => define('flow-tree', FlowTree),
};
