import type { Change } from '../model/changes.js';
import type { NodeRecord } from '../model/records.js';
import type { Store } from '../model/store.js';
import type { Bindings } from './bindings.js';
import type { ItemElement } from './host.js';

function isBefore(one: Element, other: Element): boolean {
  return one.nextElementSibling === other || !!(one.compareDocumentPosition(other) & one.DOCUMENT_POSITION_FOLLOWING);
}

/** Moves the `moved` ones among `elements` until they all stand in the order given. */
function arrange(elements: readonly ItemElement[], moved: ReadonlySet<unknown>, parent: string | undefined): void {
  let previous: ItemElement | undefined;
  const unmovedBefore = elements.map((element) => (moved.has(element) ? previous : void (previous = element)));
  for (let index = elements.length - 1; index >= 0; index--) {
    const [element, earlier, next] = [elements[index]!, unmovedBefore[index], elements[index + 1]];
    const isInPlace = (): boolean => (!earlier || isBefore(earlier, element)) && (!next || isBefore(element, next));
    if (!moved.has(element) || isInPlace()) continue;
    // Out of its parent's element, only the attribute says what it is in.
    if (parent !== undefined && (next ?? earlier!).parentNode !== element.parentNode)
      element.writeField('parent', parent);
    if (next) next.before(element);
    else earlier!.after(element);
  }
}

/** Puts the markup of records that have a new place in record order where it belongs among that of their siblings. */
export function orderElements(changes: readonly Change[], store: Store, bindings: Bindings): void {
  const moved = new Set(changes.map(({ id }) => bindings.elementOf(id)));
  const elementsOf = (ids: readonly string[]): ItemElement[] =>
    ids.flatMap((id) => bindings.elementOf(id) ?? []).filter(({ isGenerated }) => !isGenerated);
  const nodes = changes.flatMap(({ id }): NodeRecord | [] => store.nodes.get(id) ?? []);
  for (const parent of new Set(nodes.map((node) => node.parent))) {
    const ids =
      parent === undefined
        ? [...store.nodes].flatMap((node) => (node.parent === undefined ? node.id : []))
        : [...store.childIdsOf(parent)].sort((a, b) => store.nodes.rankOf(a) - store.nodes.rankOf(b));
    arrange(elementsOf(ids), moved, parent);
  }
  if (!changes.some(({ kind }) => kind === 'edge')) return;
  // An edge that sits in a node is stacked and hidden with it, so none is moved into or out of one.
  const edges = elementsOf(Array.from(store.edges, ({ id }) => id)).filter(({ container }) => !container);
  arrange(edges, moved, undefined);
}
