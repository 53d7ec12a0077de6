// Windows ends a line with CR LF, or with CR CR LF once it has converted a file twice. Old Macs used CR.

const [LINE_FEED, RETURN] = [0x0a, 0x0d];
/** In characters. A replacement keeps all of its matches until it is done, so a long text is taken in slices. */
const SLICE = 65_536;

export function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const slices: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + SLICE;
    // A line end stays in one slice.
    if (text[end - 1] === '\r') end += /^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0;
    const lines = text.slice(start, end).split(/\r\r?\n|\r/);
    slices.push(lines.join('\n'));
  }
  return slices.join('');
}

/**
 * The same before decoding, which saves two copies of the text. UTF-16, which has zero bytes, is left as it is.
 * Bytes that nobody else holds may be overwritten, which saves a third.
 */
export function bytesWithLineFeeds(bytes: Uint8Array, mayOverwrite = false): Uint8Array {
  if (!bytes.includes(RETURN) || bytes[0]! >= 0xfe || bytes.includes(0)) return bytes;
  const result = mayOverwrite ? bytes : new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    if (byte !== RETURN) result[length++] = byte;
    else if (bytes[index + (bytes[index + 1] === RETURN ? 2 : 1)] !== LINE_FEED) result[length++] = LINE_FEED;
  }
  return result.subarray(0, length);
}
