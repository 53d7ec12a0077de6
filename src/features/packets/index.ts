import { define } from '../../elements/lit/flow-element.js';
import type { Extension } from '../../extend.js';
import { FlowPackets } from './element.js';

export const extension: Extension = { name: 'packets', setup: () => define('flow-packets', FlowPackets) };
