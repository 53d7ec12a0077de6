import { textOfBytes } from '../core/model/bytes.js';
import { checkTextSize } from '../core/model/decode.js';
import { FlowError, quote } from '../core/model/errors.js';
import { frozenCopy } from '../core/model/json.js';
import { checkBytes } from '../core/model/limits.js';
import { lineAt } from '../core/model/lines.js';
import { bytesWithLineFeeds, withLineFeeds } from './line-ends.js';
import { broken } from './common/loose.js';
import { refuseKnownBinary } from './common/other-kinds.js';

/** An object that is no file is JSON that has been parsed already. */
export type Source = string | ArrayBuffer | ArrayBufferView | Blob | object;

// Node 20 takes this encoding for Latin-1, unless it decodes a stream.
const fromWindows = (bytes: Uint8Array): string => new TextDecoder('windows-1252').decode(bytes, { stream: true });

/** draw.io keeps a copy of the diagram in a text chunk of the PNGs that it exports. */
function drawioInPng(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  for (let start = 8; start + 12 <= bytes.length; start += view.getUint32(start) + 12) {
    if (fromWindows(bytes.subarray(start + 4, start + 15)) === 'tEXtmxfile\0')
      return fromWindows(bytes.subarray(start + 15, start + 8 + view.getUint32(start)));
  }
  throw broken('This is a PNG picture with no diagram in it.');
}

/** XML in the encoding that its first line names, if that is one of the older ones and is known here. */
function asDeclared(bytes: Uint8Array): string | undefined {
  const name = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(fromWindows(bytes.subarray(0, 200)))?.[1];
  if (!name || /utf|unicode|ascii/i.test(name)) return undefined;
  try {
    return new TextDecoder(name).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

function decode(bytes: Uint8Array, warn: (warning: string) => void, mayOverwrite = false): string {
  if (bytes[0] === 0x89 && fromWindows(bytes.subarray(1, 4)) === 'PNG') return drawioInPng(bytes);
  refuseKnownBinary(bytes);
  checkBytes(bytes.length);
  const lines = bytesWithLineFeeds(bytes, mayOverwrite);
  try {
    return textOfBytes(lines) as string;
  } catch (error) {
    if (!(error instanceof FlowError) || error.code !== 'invalid-encoding' || lines.includes(0)) throw error;
    const declared = asDeclared(lines);
    if (declared !== undefined) return declared;
    warn('The file is not UTF-8, and was read as Windows-1252. If letters look wrong, save it again as UTF-8.');
    return fromWindows(lines);
  }
}

async function decoded(source: Source, warn: (warning: string) => void): Promise<string> {
  if (/Object|Array]/.test(Object.prototype.toString.call(source)) && !ArrayBuffer.isView(source))
    return decoded(JSON.stringify(frozenCopy(source)), warn);
  if (typeof source === 'string') {
    checkTextSize(source);
    return source;
  }
  if (ArrayBuffer.isView(source))
    return decode(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), warn);
  // By its members, since it may be of another window.
  const kind = Object.prototype.toString.call(source);
  if (kind === '[object ArrayBuffer]') return decode(new Uint8Array(source as ArrayBuffer), warn);
  if (typeof (source as Blob | null)?.arrayBuffer !== 'function')
    throw new FlowError(
      'invalid-argument',
      `A diagram must be text, bytes, a Blob or an object, not ${quote(source)}.`,
    );
  checkBytes((source as Blob).size);
  return decode(new Uint8Array(await (source as Blob).arrayBuffer()), warn, true);
}

/** A file's text, with no byte-order mark and with one kind of line end. */
export async function textOfSource(source: Source, warn: (warning: string) => void): Promise<string> {
  const text = withLineFeeds(await decoded(source, warn))
    .replace(/^\uFEFF+/, '')
    // The end-of-file mark of DOS.
    .replace(/\cZ\n?$/, '');
  const zero = text.indexOf('\0');
  if (zero >= 0)
    throw broken(
      'it has a NUL character, so the file is damaged, or is not text in UTF-8, UTF-16 or Windows-1252.',
      lineAt(text, zero),
    );
  if (!text.trim()) throw broken('The file is empty.');
  return text;
}

/**
 * A file's text as `readDiagram` sees it: decoded, with no byte-order mark, and with one kind of line end.
 * @throws {FlowError} If it is empty, is no text, or is past a limit.
 */
export function readText(input: string | ArrayBuffer | ArrayBufferView | Blob): Promise<string> {
  return textOfSource(input, () => {});
}
