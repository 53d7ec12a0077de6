import { QuoteType, Tokenizer } from 'htmlparser2';
import { quote, type FlowError } from '../../core/model/errors.js';
import { MAX_DEPTH, tooDeep } from '../../core/model/limits.js';
import { lineAt } from '../../core/model/lines.js';
import { broken } from './loose.js';

const MOST_ATTRIBUTES = 10_000;
const NAME = /^[\w:.\-\xB7-\uFFFF]+$/;

/** Values and text are given as offsets, with their references not yet replaced. */
export interface XmlVisitor {
  open(name: string): void;
  attribute(name: string, start: number, end: number): void;
  /** After an element's attributes. `stop` ends the walk. */
  opened(stop: () => void): void;
  text?(start: number, end: number, isCdata: boolean): void;
  close?(): void;
}

export function brokenXml(xml: string, offset: number, cause: string): FlowError {
  return broken(`the XML is broken: ${cause}.`, lineAt(xml, offset));
}

/** Goes through XML and keeps nothing. The tokenizer forgives everything, so this checks that tags and quotes match. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  const open: string[] = [];
  const attribute = { name: '', start: 0, end: 0, count: 0 };
  let hasRoot = false;
  const ignore = (): void => {};
  const stop = (): void => tokenizer.pause();
  const close = (): void => {
    open.pop();
    visitor.close?.();
  };
  const nameAt = (start: number, end: number): string => {
    const name = xml.slice(start, end);
    if (!NAME.test(name)) throw brokenXml(xml, start, `${quote(name)} is not a name`);
    return name;
  };
  const unclosed = (offset: number): FlowError => brokenXml(xml, offset, `${quote(`<${open.at(-1)}>`)} is not closed`);
  const tokenizer: Tokenizer = new Tokenizer(
    { xmlMode: true, decodeEntities: false },
    {
      onopentagname(start, end) {
        if (hasRoot && !open.length) throw brokenXml(xml, start, 'there is more after its end');
        const name = nameAt(start, end);
        if (open.push(name) > MAX_DEPTH) throw tooDeep('An XML element');
        hasRoot = true;
        attribute.count = 0;
        visitor.open(name);
      },
      onattribname(start, end) {
        if (++attribute.count > MOST_ATTRIBUTES) throw brokenXml(xml, start, 'an element has over 10,000 attributes');
        attribute.name = nameAt(start, end);
      },
      onattribdata(start, end) {
        attribute.start = start;
        attribute.end = end;
      },
      onattribend(quotes, offset) {
        if (quotes !== QuoteType.Double && quotes !== QuoteType.Single)
          throw brokenXml(xml, offset, `${quote(attribute.name)} has no value in quotes`);
        visitor.attribute(attribute.name, attribute.start, attribute.end);
      },
      onopentagend: () => visitor.opened(stop),
      onselfclosingtag() {
        visitor.opened(stop);
        close();
      },
      onclosetag(start, end) {
        if (!open.length) throw brokenXml(xml, start, 'an end tag closes nothing');
        if (xml.slice(start, end) !== open.at(-1)) throw unclosed(start);
        close();
      },
      ontext: (start, end) => visitor.text?.(start, end, false),
      oncdata: (start, end, closing) => visitor.text?.(start, end - closing, true),
      onend() {
        if (!hasRoot) throw brokenXml(xml, xml.length, 'it has no element');
        if (open.length) throw unclosed(xml.length);
      },
      onattribentity: ignore,
      ontextentity: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
    },
  );
  tokenizer.write(xml);
  // A tokenizer that is paused does not finish.
  tokenizer.end();
}
