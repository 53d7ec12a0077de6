import { FlowError, messageOf, quote } from '../../extend.js';
import { ENGINES } from './engines.js';

/** How Chromium, Safari and Node, and then Firefox, say that the call stack has overflowed. */
const OVERFLOW = /call stack size|too much recursion/i;

function causeOf(error: unknown, isBuiltIn: boolean): string {
  const message = messageOf(error);
  // ELK and dagre recurse along edges. How far they get depends on the browser, so no limit can be checked ahead.
  if (isBuiltIn && OVERFLOW.test(message)) return 'the paths in this diagram are too long for it';
  return message || 'it gave no reason';
}

/** The error to show for what an algorithm threw. It names the algorithm and the cause, and another one to try. */
export function failureOf(algorithm: string, error: unknown): FlowError {
  if (error instanceof FlowError) return error;
  const isBuiltIn = ENGINES.has(algorithm);
  const message = `The layout ${quote(algorithm)} failed: ${causeOf(error, isBuiltIn)}`;
  const hasAdvice = isBuiltIn && algorithm !== 'flow';
  return new FlowError('layout-failed', hasAdvice ? `${message.replace(/\.$/, '')}. Try "flow".` : message);
}
