import { defineElement, type Extension } from '../../extend.js';
import { FlowTree } from './element.js';

export const extension: Extension = {
  name: 'tree',
  setup: () => defineElement('flow-tree', FlowTree),
};
