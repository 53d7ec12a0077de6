import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { Inflate } from 'fflate';
import { FlowError, messageOf, quote } from '../../model/errors.js';
import { checkBytes, tooDeep } from '../../model/limits.js';
import type { Draft } from '../draft.js';
import { broken } from '../loose.js';

/** Deflate packs at most about a thousand to one, so this much cannot pass the limit by far. */
const SLICE = 4096;

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || child.name === name),
  );
}

/** The parser reads no DTD, so an entity that a file declares is an error, and is never expanded. */
function rootOf(xml: string): XmlElement {
  const start = xml.search(/\S/);
  try {
    return parseXml(xml.slice(Math.max(start, 0))).root!;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep('An XML element');
    if (!(error instanceof XmlError)) throw error;
    const line = error.line + xml.slice(0, start).split('\n').length - 1;
    throw broken(`the XML is broken: ${error.message.split(' (line')[0]}.`, line);
  }
}

function unescaped(text: string): string {
  try {
    return text.trimStart().startsWith('%') ? decodeURIComponent(text.trim()) : text;
  } catch {
    throw broken('The diagram is damaged: it has a % that is no escape.');
  }
}

function inflated(base64: string, name: string): string {
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  const inflate = new Inflate((chunk, isLast) => {
    checkBytes((size += chunk.length));
    text += decoder.decode(chunk, { stream: !isLast });
  });
  try {
    const packed = atob(base64);
    for (let start = 0; start < packed.length; start += SLICE)
      inflate.push(
        Uint8Array.from(packed.slice(start, start + SLICE), (sign) => sign.charCodeAt(0)),
        start + SLICE >= packed.length,
      );
  } catch (error) {
    throw error instanceof FlowError
      ? error
      : broken(`The page ${quote(name)} is damaged, and cannot be unpacked: ${messageOf(error)}`);
  }
  return text;
}

/** The `<mxGraphModel>` of the page that was asked for. An empty page has none. */
export function modelIn(text: string, draft: Draft): XmlElement | undefined {
  let root = rootOf(unescaped(text));
  if (root.name === 'svg' && !root.attributes.content) throw broken('This is an SVG picture with no diagram in it.');
  if (root.name === 'svg') root = rootOf(unescaped(root.attributes.content!));
  if (root.name === 'mxGraphModel') return root;
  if (root.name !== 'mxfile' && root.name !== 'diagram')
    throw broken(`This is not a draw.io file: it begins with <${root.name}>, not <mxfile>.`);
  const pages = root.name === 'diagram' ? [root] : childrenOf(root, 'diagram');
  const names = pages.map(({ attributes }, index) => attributes.name ?? `Page-${index + 1}`);
  const index = draft.choosePage(names);
  const [model] = childrenOf(pages[index], 'mxGraphModel');
  const packed = pages[index]!.text.trim();
  return (
    model ?? (packed ? rootOf(unescaped(/^[<%]/.test(packed) ? packed : inflated(packed, names[index]!))) : undefined)
  );
}
