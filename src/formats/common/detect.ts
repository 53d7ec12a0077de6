import { runOf, Scanner } from './scanner.js';

type XmlFormat = 'drawio' | 'bpmn' | 'graphml';
export type TextFormat = XmlFormat | 'mermaid' | 'dot' | 'csv';

/** Where the text begins once these are skipped. */
function after(text: string, skipped: RegExp): string {
  const scanner = new Scanner(text);
  while (scanner.skip(skipped));
  return text.slice(scanner.offset, scanner.offset + 1000);
}

const XML_BLANK = runOf(/\s+/, /<!--[^]*?-->/);
const XML_PROLOG = runOf(/\s+/, /<!--[^]*?-->/, /<\?[^>]*>/, /<!DOCTYPE[^>]*>/);
export const DOT_BLANK = runOf(/\s+/, /\/\/.*/, /#.*/, /\/\*[^]*?\*\//);
/** A directive that is not closed is a comment. The search for its end stops at the next, or many would take very long. */
export const MERMAID_COMMENT = /%%\{(?:(?!%%\{)[^])*?\}%%|%%.*/;
const MERMAID_PREAMBLE = runOf(/\s+/, /---[ \t]*\n(?:[^]*?\n)??[ \t]*---/, MERMAID_COMMENT);

/** Keywords that are no words of English, and those that are. Only a few things may follow those on their line. */
const OTHER_MERMAID = [
  /^(\w+Diagram(-v2)?|[\w-]+-beta|gitGraph|quadrantChart|xychart|zenuml|eventmodeling|C4[A-Z][a-z]+)(?=[ \n;:]|[ \t]*(\n|%%|$))/,
  /^(gantt|pie|journey|mindmap|timeline|kanban|sankey|block|packet|architecture|treemap|ishikawa|requirement|info)[ \t]*(\n|$|;\s*\n|%%|(title|accTitle|showData|showInfo|columns \d+|LR|TD)\b)/,
];

/** Each with the name of its root element, less any prefix, and what must stand near the start beside that. */
const XML_FORMATS: readonly (readonly [format: XmlFormat, root: string, sign?: RegExp])[] = [
  ['graphml', 'graphml'],
  // DMN has the same root, and may name BPMN's namespace too.
  ['bpmn', 'definitions', /^(?![^]*<([\w.-]+:)?decision\s)[^]*omg\.org\/spec\/BPMN\/\d/i],
];

function formatOfXml(text: string): XmlFormat | undefined {
  const name = /^<(?:[\w.-]+:)?([\w.-]+)/.exec(after(text, XML_PROLOG))?.[1];
  const found = XML_FORMATS.find(([, root, sign]) => root === name && (!sign || sign.test(text.slice(0, 65_536))));
  if (found) return found[0];
  return /^\s*(<(\?xml|mx|svg|diagram|!DOCTYPE (svg|mx))|%3Cmx)/i.test(after(text, XML_BLANK)) ? 'drawio' : undefined;
}

/** By how the text begins. CSV has no such sign. */
export function formatOfText(text: string): Exclude<TextFormat, 'csv'> | 'json' | undefined {
  if (/^\s*(\{(?!\\rtf)|\[\s*[{\]])/.test(text)) return 'json';
  const xml = formatOfXml(text);
  if (xml) return xml;
  const dot = after(text, DOT_BLANK);
  if (/^(strict\s+)?(digraph\b|graph\s*("(\\.|[^"\\])*"|[^\s{"]*)\s*\{)/i.test(dot)) return 'dot';
  const mermaid = after(text, MERMAID_PREAMBLE);
  const isFlowchart = /^(flowchart(-elk)?|graph)([ \t]+(TB|TD|BT|LR|RL)\b|[ \t]*[<>^v]?[ \t]*(;|\n|%%|$))/i.test(
    mermaid,
  );
  return isFlowchart || OTHER_MERMAID.some((sign) => sign.test(mermaid)) ? 'mermaid' : undefined;
}
