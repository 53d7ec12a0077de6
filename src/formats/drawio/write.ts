import { IdMaker } from '../../core/model/ids.js';
import type { Diagram } from '../../core/model/records.js';
import { at } from '../common/loose.js';
import { attributesOf, type Attributes } from '../common/markup.js';
import type { Notes } from '../common/notes.js';
import { indented } from '../common/outline.js';
import { linkedId, pagesOf } from '../common/pages.js';
import { linkTo } from './links.js';
import { cellsOf } from './write-page.js';

export const KEPT = {
  nodes:
    'x y width height rotation parent group collapsed label description href shape color stroke fontSize labelPosition hidden locked data',
  edges:
    'source target sourcePoint targetPoint sourceAnchor targetAnchor line waypoints label labelAt labels markerStart markerEnd color width stroke animated hidden data',
};

const within = (tag: string, attributes: Attributes, lines: readonly string[]): string[] => [
  `<${tag}${attributesOf(attributes)}>`,
  ...indented(lines),
  `</${tag}>`,
];

export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  const pages = pagesOf(diagram);
  const taken = new Set([...diagram.nodes, ...diagram.edges].map(({ id }) => id));
  const pageIds = pages.map(({ id }) => id ?? new IdMaker((each) => taken.has(each)).like('page-1'));
  const links = new Map(
    pages.flatMap(({ id: own, diagram: { nodes } }, index) => [
      ...(own === undefined ? [] : [[own, linkTo(own)] as const]),
      ...nodes.map(({ id }) => [id, linkTo(pageIds[index]!, id)] as const),
    ]),
  );
  const linkFor = (href: string): string => links.get(linkedId(href, (id) => links.has(id))!) ?? href;
  const isUnnamed = pages.length === 1 && at(diagram.meta, 'firstPage', 'label') === undefined;
  const written: string[][] = [];
  for (const [index, page] of pages.entries()) {
    for (const name of page.leaving) notes.add('Not written: an edge between two pages', name);
    const model = within('mxGraphModel', {}, within('root', {}, await cellsOf(page.diagram, linkFor, notes)));
    written.push(within('diagram', { id: pageIds[index], name: isUnnamed ? 'Page-1' : page.name }, model));
  }
  return `${within('mxfile', { host: 'flow-elements' }, written.flat()).join('\n')}\n`;
}
