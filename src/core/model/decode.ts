import { FlowError, messageOf } from './errors.js';
import { checkRecordsIn, NODES_AND_EDGES } from './json-count.js';
import { checkBytes, MAX_BYTES } from './limits.js';
import { lineAt } from './lines.js';

// Browsers, workers and Node all have this, but its type comes with the DOM library.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** Browsers name the line of a JSON error. Node 20 gives only an offset. */
function withLine(message: string, text: string): string {
  const offset = /position (\d+)/.exec(message)?.[1];
  if (offset === undefined || /\bline\b/.test(message)) return message;
  return `${message} (line ${lineAt(text, Number(offset))})`;
}

/** Throws if text, in UTF-8, is larger than a document may be. */
export function checkTextSize(text: string): void {
  checkBytes(text.length);
  // A character takes at most three bytes, so shorter text need not be counted.
  if (text.length * 3 > MAX_BYTES) checkBytes(new TextEncoder().encode(text).length);
}

/** Parses JSON text that is known to be within the limits. */
export function parseJson(text: string): unknown {
  if (!text.trim()) throw new FlowError('invalid-json', 'The diagram is empty: there is no JSON in it.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error).replace(/\s+/g, ' ');
    throw new FlowError('invalid-json', `The diagram is not valid JSON: ${withLine(message, text)}`);
  }
}

/** Parses the JSON text of one of our documents. Anything else is taken to be parsed already. */
export function decodeJson(input: unknown): unknown {
  if (typeof input !== 'string') return input;
  checkTextSize(input);
  const text = input.replace(/^\uFEFF+/, '');
  checkRecordsIn(text, NODES_AND_EDGES);
  return parseJson(text);
}
