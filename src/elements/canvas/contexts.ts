import type { Context } from '@lit/context';
import { canvasKey, nodeKey } from '../contexts.js';
import type { FlowNode } from '../node/node.js';
import type { FlowCanvas } from './canvas.js';

/** The nearest `<flow-canvas>` around an element. */
export const canvasContext = canvasKey as Context<unknown, FlowCanvas>;

/** The nearest `<flow-node>` around an element, within its canvas. */
export const nodeContext = nodeKey as Context<unknown, FlowNode | undefined>;
