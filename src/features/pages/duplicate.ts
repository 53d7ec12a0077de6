import {
  cloneRecords,
  contentsOf,
  fillContents,
  randomId,
  readRecord,
  takesContents,
  titlesOf,
  type ExtensionContext,
  type NodeRecord,
} from '../../extend.js';
import { editPages } from './add.js';
import { outermostOf, recordsOn } from './contents.js';
import type { FoundPage } from './find-page.js';
import { fieldsOfFirst, keepNames } from './order.js';

function nameOfCopy({ message }: ExtensionContext, { name, all }: FoundPage): string {
  const stem = message('page-copy', { name });
  const names = new Set(all.map((page) => page.name));
  let free = stem;
  for (let number = 2; names.has(free); number++) free = `${stem} ${number}`;
  return free;
}

/** Adds a copy of a page after it, and shows that. Links within the page lead to the copies. */
export function duplicatePage(context: ExtensionContext, page: FoundPage): void {
  const { graph, doc } = context;
  const id = randomId('node');
  const records = recordsOn(graph, page.scope);
  const { ids, ...copies } = cloneRecords(records);
  const outermost = new Set(outermostOf(copies));
  const contents = contentsOf(context, records);
  const keepsHtml = takesContents(context);
  const titles = keepsHtml ? {} : titlesOf(records, contents);
  const links = new Map([...ids].map(([old, copy]) => [`#${old}`, `#${copy}`]));
  if (page.id !== undefined) links.set(`#${page.id}`, `#${id}`);

  const onPage = <R extends { id: string }>(copy: R): R => (outermost.has(copy.id) ? { ...copy, parent: id } : copy);
  const nodes = copies.nodes.map((copy, index): NodeRecord => ({
    ...onPage(copy),
    label: copy.label ?? titles[records.nodes[index]!.id],
    href: links.get(copy.href!) ?? copy.href,
  }));
  const edges = copies.edges.map((copy) => readRecord('edge', copy.id, onPage(copy)));
  const own = page.scope === undefined ? fieldsOfFirst(graph) : graph.getNode(page.scope);
  editPages(context, 'duplicate-page', {
    edit() {
      keepNames(graph, page.all, [...page.all.slice(0, page.index + 1), undefined, ...page.all.slice(page.index + 1)]);
      graph.addNode({ ...own, id, page: true, parent: undefined, label: nameOfCopy(context, page) });
      graph.reorder(id, page.all[page.index + 1]?.scope);
      graph.add({ nodes });
      // The rules judge new connections. These are there already, perhaps from a file that knew no such rules.
      void doc.apply(
        edges.map((after) => ({ kind: 'edge', id: after.id, after })),
        'duplicate-page',
      );
    },
    isApplied: () => !!graph.getNode(id),
    after() {
      for (const [old, content] of keepsHtml ? contents : []) fillContents(context, ids.get(old)!, content);
      context.canvas.scope = id;
    },
  });
}
