import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const KEYWORD =
  /^(flowchart|graph|mindmap|stateDiagram(-v2)?|classDiagram(-v2)?|erDiagram|subgraph|end|direction|style|classDef|class|linkStyle|click|state|note|namespace|title|accTitle|accDescr)(?![\w-])/;
const ARROW = /^([<*]?\|?|[|}][|o])(-{2,}|={2,}|-?\.+-|\.{2,}|~{3,})([|o][|{]|\|>|[>*]|[ox](?=\s))?/;
const LABEL = /^("[^"]*"?|\[+("[^"]*"|[^\]])*\]*|\(+("[^"]*"|[^)])*\)*|\{+("[^"]*"|[^}])+\}+|\|[^|]*\|)/;

/** It goes by one line at a time, and need not be exact: the reader says what is wrong. */
function token(stream: StringStream): string | null {
  const before = stream.string.slice(0, Math.min(stream.pos, 80)).trim();
  if (stream.eatSpace()) return null;
  if (stream.match(/^%%.*/)) return 'comment';
  if (!before && stream.match(KEYWORD)) return 'keyword';
  if (/^(flowchart|graph|direction)$/.test(before) && stream.match(/^(TB|TD|BT|LR|RL)\b/)) return 'keyword';
  if (stream.match(ARROW)) return 'operator';
  if (stream.match(LABEL)) return 'string';
  if (!stream.match(/^[\p{L}\d_]+/u)) stream.next();
  return null;
}

const classes = HighlightStyle.define(
  (['comment', 'keyword', 'operator', 'string'] as const).map((name) => ({ tag: tags[name], class: name })),
);

export const mermaidHighlighting: Extension = [
  StreamLanguage.define({ token, languageData: { commentTokens: { line: '%%' } } }),
  syntaxHighlighting(classes),
];
