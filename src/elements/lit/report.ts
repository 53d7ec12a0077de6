// Apart from the element's base, since the main script needs this and has no LitElement.
import type { Problem } from '../../core/model/errors.js';
import { createEvent } from '../../core/view/dom-events.js';

/** Fires `flow-error` from an element, and unless a listener cancels that, warns in the console. */
export function reportFrom(from: Element, problem: Problem): void {
  if (from.dispatchEvent(createEvent('flow-error', problem))) console.warn(`flow-elements: ${problem.message}`);
}
