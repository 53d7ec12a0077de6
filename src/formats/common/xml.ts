import { quote } from '../../core/model/errors.js';
import { setField } from '../../core/model/json.js';
import { lookUp } from './loose.js';
import { brokenXml, walkXml, type XmlVisitor } from './xml-walk.js';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** All the text that is directly in it, if that was asked for. */
  text: string;
}

type ElementTest = (element: XmlElement) => boolean;

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LONGEST_REFERENCE = 40;
/** Pieces of text are joined this many at a time, since millions of small strings take far more room than their text. */
const BATCH = 4096;

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter((child) => !name || child.name === name);
}

function characterOf(reference: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(reference)) return lookUp(ENTITIES, reference);
  const code = Number(reference.replace('#', '0'));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** No DTD is read, so an entity that a file declares is an error, and is never expanded. */
export function withCharacters(written: string, xml: string, offset: number): string {
  let [text, from] = ['', 0];
  const pieces: string[] = [];
  for (let start; (start = written.indexOf('&', from)) >= 0;) {
    const end = written.indexOf(';', start);
    const isClosed = end > start && end - start < LONGEST_REFERENCE;
    const character = isClosed ? characterOf(written.slice(start + 1, end)) : undefined;
    if (character === undefined) {
      const cause = isClosed ? `${quote(written.slice(start, end + 1))} is not defined` : '"&" must be written "&amp;"';
      throw brokenXml(xml, offset + start, cause);
    }
    if (pieces.push(written.slice(from, start), character) >= BATCH) text += pieces.splice(0).join('');
    from = end + 1;
  }
  return from ? text + pieces.join('') + written.slice(from) : written;
}

/** Builds the elements, but for those in one that `isLeaf` picks. */
class Builder implements XmlVisitor {
  root: XmlElement | undefined;
  /** An element that is left out has no entry but its place. */
  private readonly path: (XmlElement | undefined)[] = [];

  constructor(
    private readonly xml: string,
    private readonly isLeaf: ElementTest,
    private readonly keepsText: ElementTest,
  ) {}

  open(name: string): void {
    const parent = this.path.at(-1);
    const isKept = !this.root || (parent && !this.isLeaf(parent));
    const element = isKept ? { name, attributes: {}, children: [], text: '' } : undefined;
    if (element) parent?.children.push(element);
    this.root ??= element;
    this.path.push(element);
  }

  attribute(name: string, start: number, end: number): void {
    const { xml } = this;
    const attributes = this.path.at(-1)?.attributes;
    if (!attributes) return;
    if (Object.hasOwn(attributes, name)) throw brokenXml(xml, start, `an element has ${quote(name)} twice`);
    const written = xml.slice(start, end);
    if (written.includes('<')) throw brokenXml(xml, start, `the value of ${quote(name)} is not closed before "<"`);
    setField(attributes, name, withCharacters(written.replace(/\r\n|[\t\n\r]/g, ' '), xml, start));
  }

  opened(stop: () => void): void {
    if (this.isLeaf(this.root!)) stop();
  }

  text(start: number, end: number, isCdata: boolean): void {
    const element = this.path.at(-1);
    if (!element || !this.keepsText(element)) return;
    const written = this.xml.slice(start, end);
    element.text += isCdata ? written : withCharacters(written, this.xml, start);
  }

  close(): void {
    this.path.pop();
  }
}

/** The root element. What lies in an element that `isLeaf` picks is left out, and after such a root nothing is read. */
export function parseXml(xml: string, isLeaf: ElementTest, keepsText: ElementTest = () => false): XmlElement {
  const builder = new Builder(xml, isLeaf, keepsText);
  walkXml(xml, builder);
  return builder.root!;
}
