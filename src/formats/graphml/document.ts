import { toNumber } from '../../core/model/fields.js';
import type { Budget } from '../common/budget.js';
import { otherXml } from '../common/other-kinds.js';
import { walkXml } from '../common/xml-walk.js';
import { parseXml, type XmlElement } from '../common/xml.js';

const HAS_TEXT = /^(data|default|desc|Resource|\w*Label|Label\.Text)$/;

/** Files differ in the prefixes that they give to the namespaces of GraphML and of yEd. */
const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

export const nameOf = ({ name }: XmlElement): string => withoutPrefix(name);

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => nameOf(child) === name) ?? [];
}

/** The first child with the first name, and so on downwards. */
export function childAt(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((above, name) => above?.children.find((child) => nameOf(child) === name), parent);
}

export const numberIn = (element: XmlElement | undefined, name: string): number | undefined =>
  toNumber(element?.attributes[name]);

/** The `<graphml>` element. It is built only once its nodes and edges have been counted. */
export function rootOf(xml: string, budget: Budget): XmlElement {
  const start = parseXml(xml, () => true);
  if (nameOf(start) !== 'graphml') throw otherXml(start.name, 'GraphML');
  const ignore = (): void => {};
  const open = (name: string): void =>
    /^(node|edge|hyperedge|endpoint)$/.test(withoutPrefix(name)) ? budget.addRecords() : budget.addStatements();
  walkXml(xml, { open, attribute: ignore, opened: ignore });
  return parseXml(
    xml,
    () => false,
    (element) => HAS_TEXT.test(nameOf(element)),
  );
}
