/** The line, from 1, on which a text gives a node its label, or else the first that names it. */
export function lineOf(text: string, id: string): number | undefined {
  const name = `(?<![\\p{L}\\d_])${id.replace(/[^\p{L}\d\s]/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`)}`;
  // Comments and labels may have the same word in them.
  const lines = text.split('\n').map((line) => line.replace(/%%.*|"[^"]*"|(?<=\[)[^\]]*/g, ''));
  for (const after of ['(?=[[({>]|@\\{| \\{)', '(?![\\p{L}\\d_]|-\\w)']) {
    const mention = new RegExp(name + after, 'u');
    const index = lines.findIndex((line) => mention.test(line));
    if (index >= 0) return index + 1;
  }
  return undefined;
}
