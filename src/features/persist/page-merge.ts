import {
  changesBetween,
  firstPageIdOf,
  hasFreeEnds,
  isNeverDrawn,
  isObject,
  isPage,
  isSubgraph,
  mergeChanges,
  type Change,
  type Diagram,
  type NodeRecord,
} from '../../extend.js';
import { withSoundSubgraphs } from './subgraph-merge.js';

function firstIdOf({ nodes, edges, meta }: Diagram): string {
  return firstPageIdOf(meta?.firstPage, (id) => [nodes, edges].some((all) => all.some((each) => each.id === id)));
}

/** Moves what is outermost on a page to another. An edge names its page only if it ends on nothing. */
function withParent(diagram: Diagram, from: string | undefined, to: string | undefined): Diagram {
  const move = <R extends { parent?: string }>(record: R): R => {
    if (record.parent !== from) return record;
    const moved = { ...record, parent: to };
    if (to === undefined) delete moved.parent;
    return moved;
  };
  return {
    ...diagram,
    nodes: diagram.nodes.map((node) => (isNeverDrawn(node) ? node : move(node))),
    edges: diagram.edges.map((edge) => (hasFreeEnds(edge) ? move(edge) : edge)),
  };
}

/** Gives the first page a record as the others have, so that a new order of pages changes nothing that is on them. */
function withFirstPageAsRecord(diagram: Diagram): Diagram {
  const { firstPage, ...meta } = diagram.meta ?? {};
  const id = firstIdOf(diagram);
  const { nodes, ...rest } = withParent(diagram, undefined, id);
  return { ...rest, meta, nodes: [{ ...(isObject(firstPage) && firstPage), id, page: true }, ...nodes] };
}

function withFirstPageInMeta(diagram: Diagram): Diagram {
  const first = diagram.nodes.find(isPage);
  if (!first) return diagram;
  const firstPage: Partial<NodeRecord> = { ...first };
  delete firstPage.page;
  const rest = { ...diagram, nodes: diagram.nodes.filter((node) => node !== first) };
  return { ...withParent(rest, first.id, undefined), meta: { ...diagram.meta, firstPage } };
}

/**
 * Brings back each page that one tab has deleted while another put something on it, and the groups that that is in.
 * `earlier` documents still have them.
 */
function withPagesInUse(diagram: Diagram, earlier: readonly Diagram[]): Diagram {
  const gone = new Map(earlier.flatMap(({ nodes }) => nodes.map((node) => [node.id, node])));
  for (const { id } of diagram.nodes) gone.delete(id);
  const used = new Set([...diagram.nodes, ...diagram.edges].flatMap(({ parent }) => gone.get(parent!) ?? []));
  for (const { parent } of used) if (gone.has(parent!)) used.add(gone.get(parent!)!);
  return used.size ? { ...diagram, nodes: [...diagram.nodes, ...used] } : diagram;
}

function mergeRecords(base: Diagram, own: Diagram, stored: Diagram): Diagram {
  const ordered = mergeChanges(stored, changesBetween(base, own, { keepsOrder: true }));
  // That takes a record that has moved for a new one, and would undo what the other tab has done to it.
  const merged = new Map(mergeChanges(stored, changesBetween(base, own)).nodes.map((node) => [node.id, node]));
  const nodes = ordered.nodes.flatMap((node) => merged.get(node.id) ?? []);
  const all = [base, own, stored];
  const sound = withSoundSubgraphs({ ...ordered, nodes }, all.toReversed());
  return all.some((each) => each.nodes.some(isPage)) ? withPagesInUse(sound, all) : sound;
}

/** Whether changes may have brought another page to the front. */
export function mayChangeFirstPage(changes: readonly Change[]): boolean {
  const removesPage = ({ kind, before, after }: Change): boolean =>
    kind === 'node' && !!before && !after && isPage(before);
  return changes.some(removesPage) && changes.some(({ kind }) => kind === 'meta');
}

/** `stored`, with what `own` has changed since `base`. Each record stays on its page, whichever is the first by now. */
export function mergeWithPages(base: Diagram, own: Diagram, stored: Diagram): Diagram {
  const all = [base, own, stored];
  const changes = changesBetween(base, own, { keepsOrder: true });
  if (!changes.length || !all.some(({ nodes }) => nodes.some((node) => isPage(node) || isSubgraph(node))))
    return mergeChanges(stored, changes);
  if (new Set(all.map(firstIdOf)).size === 1) return mergeRecords(base, own, stored);
  return withFirstPageInMeta(mergeRecords(...(all.map(withFirstPageAsRecord) as [Diagram, Diagram, Diagram])));
}
