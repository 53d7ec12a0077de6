import { FlowError } from './errors.js';
import { checkBytes } from './limits.js';

// Browsers, workers and Node all have this, but its type comes with the DOM library.
declare const TextDecoder: new (encoding: string, options: { fatal: boolean }) => { decode(bytes: Uint8Array): string };

/** By the byte-order mark, or else by the zero byte beside the first character, which in JSON is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const message = `The diagram is not valid ${encoding.toUpperCase()} text. Save it again as UTF-8.`;
    throw new FlowError('invalid-encoding', message);
  }
}

/** The text in the bytes of a file, in UTF-8 or UTF-16. Anything but bytes is passed on as it is. */
export function textOfBytes(input: unknown): unknown {
  const isView = ArrayBuffer.isView(input);
  if (!isView && !(input instanceof ArrayBuffer)) return input;
  checkBytes(input.byteLength);
  return decode(isView ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength) : new Uint8Array(input));
}
