import { FlowError, messageOf } from './errors.js';
import { checkBytes, MAX_BYTES } from './limits.js';

// Browsers, workers and Node all have this, but its type comes with the DOM library.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** Browsers name the line of a JSON error. Node 20 gives only an offset. */
export function withLine(message: string, text: string): string {
  const offset = /position (\d+)/.exec(message)?.[1];
  if (offset === undefined || /\bline\b/.test(message)) return message;
  return `${message} (line ${text.slice(0, Number(offset)).split('\n').length})`;
}

/** Parses JSON text. Anything else is taken to be parsed already. */
export function decodeJson(text: unknown, explain?: typeof withLine): unknown {
  if (typeof text !== 'string') return text;
  checkBytes(text.length);
  // A character takes at most three bytes, so shorter text need not be counted.
  if (text.length * 3 > MAX_BYTES) checkBytes(new TextEncoder().encode(text).length);
  if (!text.trim()) throw new FlowError('invalid-json', 'The diagram is empty: there is no JSON in it.');
  try {
    return JSON.parse(text.replace(/^\uFEFF+/, ''));
  } catch (error) {
    const message = messageOf(error).replace(/\s+/g, ' ');
    throw new FlowError('invalid-json', `The diagram is not valid JSON: ${explain?.(message, text) ?? message}`);
  }
}
