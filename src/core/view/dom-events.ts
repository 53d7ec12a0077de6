import type { Edit } from '../model/changes.js';
import type { FlowEventDetails } from './events.js';

/** Cancel it to refuse the edit. */
export interface FlowBeforeChangeEvent extends CustomEvent<Edit> {
  /** Holds the edit back until `answer` is `true`. Anything else, a rejection too, refuses it. */
  waitUntil(answer: PromiseLike<boolean>): void;
}

/** Each event by its name. */
export type FlowEventMap = {
  [Type in keyof FlowEventDetails]: Type extends 'flow-before-change'
    ? FlowBeforeChangeEvent
    : CustomEvent<FlowEventDetails[Type]>;
};

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges our events into the DOM's map
  interface GlobalEventHandlersEventMap extends FlowEventMap {}
}

type Type = keyof FlowEventDetails;

const EVERY_FRAME: readonly Type[] = ['flow-gesture-move', 'flow-viewport-move', 'flow-render'];
const CANCELABLE: readonly Type[] = [
  'flow-before-change',
  'flow-dblclick',
  'flow-contextmenu',
  'flow-connect-end',
  'flow-error',
];

/** One of the canvas's events, which bubbles and can be cancelled as the canvas's own would. */
export function createEvent<T extends Type>(type: T, detail: FlowEventDetails[T]): CustomEvent<FlowEventDetails[T]> {
  const travels = !EVERY_FRAME.includes(type);
  return new CustomEvent(type, { detail, bubbles: travels, composed: travels, cancelable: CANCELABLE.includes(type) });
}
