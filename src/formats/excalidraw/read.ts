import { toText } from '../../core/model/fields.js';
import { IdMaker } from '../../core/model/ids.js';
import type { Fields } from '../../core/model/json.js';
import type { NodeRecord } from '../../core/model/records.js';
import { SpatialIndex, type Indexed } from '../../core/scene/spatial-index.js';
import { Budget } from '../common/budget.js';
import type { Draft } from '../common/draft.js';
import { at, firstText, objectOf, objectsIn } from '../common/loose.js';
import { boundsOf, edgeOf, headOf } from './arrows.js';
import { isClosed } from './drawings.js';
import { boxOfPoints, Element } from './element.js';
import { grouped } from './groups.js';
import { Looks } from './look.js';
import { isFrame, nodeOf, type Scene } from './nodes.js';

const ENDS = ['start', 'end'] as const;

/** A plain line that is closed, or is in a group, is part of a picture. As a node it moves with that. */
function isEdge(element: Element): boolean {
  if (!element.isLinear) return false;
  if (element.text || ENDS.some((end) => headOf(element, end) ?? element.bindingAt(end))) return true;
  return !isClosed(element) && !element.groupIds.length;
}

/** The elements that are drawn, by id. Text that is bound to one is found as its `text`. */
function elementsIn(root: Fields, ids: IdMaker, taken: Set<string>): Map<string | undefined, Element> {
  const drawn = objectsIn(root.elements, 'elements').filter((each) => !each.isDeleted && each.type !== 'selection');
  const elements = new Map<string | undefined, Element>();
  for (const { id } of drawn) taken.add(toText(id) ?? '');
  drawn.forEach((fields, rank) => {
    const given = firstText(fields.id);
    const id = given === undefined || elements.has(given) ? ids.like(given ?? 'element') : given;
    taken.add(id);
    elements.set(id, new Element(id, fields, rank));
  });
  for (const [id, text] of elements) {
    const container = text.type === 'text' ? elements.get(toText(text.fields.containerId)) : undefined;
    if (!container || container.text || container.type === 'text' || isFrame(container)) continue;
    container.text = text;
    elements.delete(id);
  }
  return elements;
}

/** Says whether a line was drawn over a filled shape. Ours would be under that, unless it is raised. */
function coverFinderFor(nodes: ReadonlyMap<Element, NodeRecord>): (line: Element, ends: unknown[]) => boolean {
  const index = new SpatialIndex<Indexed & { node: NodeRecord; rank: number }>();
  for (const [{ rank, type }, node] of nodes)
    if (type === 'image' || (node.fill ?? 'none') !== 'none')
      index.put({ node, rank, bounds: boundsOf(node), cell: undefined, slot: 0 });
  return (line, ends) => {
    const met = index.search(boxOfPoints(line.points), 50).filter(({ node }) => !ends.includes(node));
    return met.length > 0 && met.every(({ rank }) => rank < line.rank);
  };
}

/** Excalidraw's files, and what it copies to the clipboard. */
export function read(json: unknown, draft: Draft): void {
  const root = objectOf(json);
  const looks = new Looks(at(root.appState, 'viewBackgroundColor'));
  const scene: Scene = { draft, looks, budget: draft.file.budget ?? new Budget(), files: objectOf(root.files) };
  const taken = new Set<string>();
  const ids = new IdMaker((id) => taken.has(id));
  const elements = elementsIn(root, ids, taken);
  const all = [...elements.values()];
  const nodes = new Map(all.filter((each) => !isEdge(each)).map((each) => [each, nodeOf(each, scene)]));
  const isOverShape = coverFinderFor(nodes);
  for (const element of all.filter(isEdge)) {
    const ends = ENDS.map((end) => nodes.get(elements.get(element.bindingAt(end))!));
    // What an arrow points at takes part in a layout.
    for (const node of ends) delete node?.annotation;
    draft.edge({ ...edgeOf(element, ends, scene), z: isOverShape(element, ends) ? 1 : undefined });
  }
  const freeId = (given: string): string => {
    const id = ids.like(given);
    taken.add(id);
    return id;
  };
  for (const node of grouped(nodes, freeId)) draft.node(node);
  draft.makeRelative();
  const title = firstText(at(root.appState, 'name'));
  if (title) draft.meta.title = title;
}
