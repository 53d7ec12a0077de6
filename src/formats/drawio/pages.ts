import { Inflate } from 'fflate';
import { FlowError, messageOf, quote } from '../../core/model/errors.js';
import { Budget } from '../common/budget.js';
import type { Draft } from '../common/draft.js';
import { broken } from '../common/loose.js';
import { otherXml } from '../common/other-kinds.js';
import { hasRecordsIn, OWN_ELEMENTS } from './count.js';
import { childrenOf, parseXml, type XmlElement } from '../common/xml.js';

/** Deflate packs at most about a thousand to one, so this much cannot pass the limit by far. */
const SLICE = 4096;

const startOf = (xml: string): XmlElement => parseXml(xml, () => true);

/** Its root must have one of these names. The cells are built only once they have been counted. */
function rootOf(xml: string, names: readonly string[], budget?: Budget, { name } = startOf(xml)): XmlElement {
  if (!names.includes(name)) throw otherXml(name);
  const hasRecords = hasRecordsIn(xml, budget);
  return parseXml(
    xml,
    (element) => !hasRecords && element.name === 'mxGraphModel',
    ({ name }) => name === 'diagram' || !OWN_ELEMENTS.has(name),
  );
}

function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function unescaped(text: string): string {
  try {
    return text.trimStart().startsWith('%') ? decodeURIComponent(text.trim()) : text;
  } catch {
    throw broken('The diagram is damaged: it has a % that is no escape.');
  }
}

function inflated(base64: string, name: string, budget = new Budget()): string {
  const decoder = new TextDecoder();
  let text = '';
  const inflate = new Inflate((chunk, isLast) => {
    budget.addUnpacked(chunk.length);
    text += decoder.decode(chunk, { stream: !isLast });
  });
  try {
    const packed = atob(base64);
    for (let start = 0; start < packed.length; start += SLICE)
      inflate.push(bytesOf(packed.slice(start, start + SLICE)), start + SLICE >= packed.length);
  } catch (error) {
    throw error instanceof FlowError
      ? error
      : broken(`The page ${quote(name)} is damaged, and cannot be unpacked: ${messageOf(error)}`);
  }
  return text;
}

/** The root of the file, or of the one that an SVG picture holds. */
function fileIn(xml: string, budget?: Budget): XmlElement {
  const names = ['mxfile', 'diagram', 'mxGraphModel'];
  const start = startOf(xml);
  const held = start.name === 'svg' && start.attributes.content;
  return held ? rootOf(unescaped(held), names, budget) : rootOf(xml, names, budget, start);
}

/** A page of a file, by the elements around its cells. A file may begin at any of them, and an empty page has no model. */
export interface FilePage {
  file?: XmlElement;
  diagram?: XmlElement;
  model?: XmlElement;
  /** How many characters have been kept of the file's pages so far. */
  tally: { kept: number };
}

/** The page that was asked for. */
export function pageIn(text: string, draft: Draft): FilePage {
  const { file } = draft;
  const { root, pages, names, ...shared } = draft.once(() => {
    const root = fileIn(unescaped(text), file.budget);
    const pages = root.name === 'diagram' ? [root] : childrenOf(root, 'diagram');
    const names = pages.map(({ attributes }, index) => attributes.name ?? `Page-${index + 1}`);
    const children = root.children.filter(({ name }) => name !== 'diagram');
    return { root, pages, names, file: root.name === 'mxfile' ? { ...root, children } : undefined, tally: { kept: 0 } };
  });
  if (root.name === 'mxGraphModel') return { ...shared, model: root };
  if (!pages.length) throw broken('This draw.io file has no pages.');
  const index = file.choosePage(names);
  const diagram = pages[index]!;
  file.pageId = diagram.attributes.id;
  const [model] = childrenOf(diagram, 'mxGraphModel');
  const packed = diagram.text.trim();
  if (model || !packed) return { ...shared, diagram, model };
  const xml = /^[<%]/.test(packed) ? packed : inflated(packed, names[index]!, file.budget);
  return { ...shared, diagram, model: rootOf(unescaped(xml), ['mxGraphModel'], file.budget) };
}
