// Front matter, directives and `@{ … }` hold YAML. Diagrams use only its scalars.

/** A scalar in double or single quotes. The repeats are bounded, since the engine keeps a record of each. */
export const QUOTED_SCALAR = /"[^"\\]*(?:\\[^][^"\\]*){0,10000}"|'[^']*(?:''[^']*){0,10000}'/;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: ' ', r: '' };

/** The text of a scalar, with or without its quotes. */
export function scalarOf(written: string): string {
  const text = written.trim();
  if (/^'[^]*'$/.test(text)) return text.slice(1, -1).replaceAll("''", "'");
  if (!/^"[^]*"$/.test(text)) return text;
  return text
    .slice(1, -1)
    .replace(/\\(?:u([\dA-Fa-f]{4})|(["\\/ntr]))/g, (_, code: string | undefined, sign: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[sign] ?? sign),
    );
}
