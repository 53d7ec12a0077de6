import { defineElement, type Extension } from '../../extend.js';
import { FlowPackets } from './element.js';

export const extension: Extension = { name: 'packets', setup: () => defineElement('flow-packets', FlowPackets) };
