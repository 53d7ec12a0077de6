import { ContextEvent, createContext, type Context } from '@lit/context';
import type { Point } from '../core/geometry/box.js';
import type { NodeElement, PortElement, Registrar } from '../core/view/host.js';

// The two contexts, with no more of their values than the elements inside need. The public names have the whole types.

export const canvasKey = createContext<{ registrar: Registrar }>(Symbol.for('flow-elements.canvas'));
export const nodeKey = createContext<ParentNodeElement | undefined>(Symbol.for('flow-elements.node'));

export interface ParentNodeElement extends NodeElement {
  /** The diagram point that the elements in it are placed from. */
  readonly innerCorner: Point;
  readonly portSet: { add(port: PortElement): void; delete(port: PortElement): void };
  portsChanged(): void;
}

/** Answers the requests from inside `host`. It keeps no subscriptions, which a `ContextProvider` would on each of thousands of nodes. */
export function provide<Value>(host: HTMLElement, context: Context<unknown, Value>, value: Value): void {
  host.addEventListener('context-request', (event) => {
    if (event.context !== context || (event.contextTarget ?? event.composedPath()[0]) === host) return;
    event.stopPropagation();
    event.callback(value);
  });
}

/** Asks once, and gives nothing if no ancestor answers. */
export function ask<Value>(element: Element, context: Context<unknown, Value>): Value | undefined {
  // The parent would be the first to hear, so if it is the provider, there is no need for an event.
  const parent = element.parentNode as { provides?: unknown } | null;
  if (parent?.provides === context) return parent as Value;
  let answer: Value | undefined;
  element.dispatchEvent(new ContextEvent(context, element, (value) => (answer = value)));
  return answer;
}

interface Orphan {
  /** Looks for its parent again. */
  join(): void;
}

/** Elements that found no parent: it is not defined yet, or they are not yet slotted into it. */
export const orphans = new Set<Orphan>();
let isRetryDue = false;

/** Called when a parent appears or its slots change. Many calls make one retry, so a long page is not quadratic. */
export function retryOrphans(): void {
  if (isRetryDue || !orphans.size) return;
  isRetryDue = true;
  queueMicrotask(() => {
    isRetryDue = false;
    for (const orphan of [...orphans]) orphan.join();
  });
}
