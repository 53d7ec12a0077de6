import { FlowError, isObject, pageOnShow, type Command, type ExtensionContext } from '../../extend.js';
import { editPages, pagesIn } from './add.js';
import { recordsOn } from './contents.js';
import { duplicatePage } from './duplicate.js';
import { badArgument, findPage, type FoundPage } from './find-page.js';
import { itemsToMove, moveSelection } from './move-selection.js';
import { stageName, stageOrder, stageRemoval } from './order.js';

const fieldsOf = (given: unknown): Record<string, unknown> => (isObject(given) ? given : {});

function rename(context: ExtensionContext, page: FoundPage, label: unknown): void {
  if (typeof label !== 'string' || !label.trim()) throw badArgument('rename-page', 'a label', label);
  if (label === page.name) return;
  editPages(context, 'rename-page', {
    edit: () => stageName(context.graph, page, label),
    isApplied: () => pagesIn(context)[page.index]?.name === label,
  });
}

function move(context: ExtensionContext, { all, index, id, name }: FoundPage, to: number): void {
  editPages(context, 'move-page', {
    edit: () => stageOrder(context.graph, all, index, to),
    // A first page may have had no id.
    isApplied: () => (id === undefined ? pagesIn(context)[0]!.id !== undefined : pagesIn(context)[to]?.id === id),
    after: () => context.input.announce(context.message('at-page', { name, number: to + 1, count: all.length })),
  });
}

function remove(context: ExtensionContext, { all, index, scope }: FoundPage): void {
  const { graph, doc, input, message } = context;
  editPages(context, 'delete-page', {
    edit() {
      for (const id of [scope ?? [], recordsOn(graph, scope).nodes.map((node) => node.id)].flat()) {
        const record = doc.recordWithDefaults(id)!;
        if (!input.allows('delete', { record }))
          throw new FlowError(
            'refused',
            message(record.locked ? 'is-locked' : 'cannot-delete', { name: record.label ?? id }),
            id,
          );
      }
      stageRemoval(graph, all, index);
    },
    isApplied: () => pagesIn(context).length < all.length,
  });
}

/** The commands of pages, but for `add-page`. Each names a page by its id or its index, or else means the one on show. */
export function pageCommands(context: ExtensionContext): Record<string, Command> {
  const { canvas, graph, input } = context;
  const find = (page: unknown): FoundPage | undefined => findPage(context, page);
  const canEdit = (page: unknown): boolean => !input.isReadonly && !!find(page);
  const turn = (step: number): Command => {
    const neighbour = (): FoundPage | undefined => find((find(undefined)?.index ?? 0) + step);
    return { can: () => !!neighbour(), run: () => (canvas.scope = neighbour()!.scope) };
  };
  return {
    'next-page': turn(1),
    'previous-page': turn(-1),
    'rename-page': {
      can: (given) => canEdit(fieldsOf(given).page),
      run: (given) => rename(context, find(fieldsOf(given).page)!, isObject(given) ? given.label : given),
    },
    'move-page': {
      can(given) {
        const { page, to } = fieldsOf(given);
        return canEdit(page) && typeof to === 'number' && !!find(to) && to !== find(page)!.index;
      },
      run: (given) => move(context, find(fieldsOf(given).page)!, fieldsOf(given).to as number),
    },
    'duplicate-page': { can: canEdit, run: (page) => duplicatePage(context, find(page)!) },
    'delete-page': {
      can: (page) => canEdit(page) && graph.pages.length > 0,
      run: (page) => remove(context, find(page)!),
    },
    'move-to-page': {
      can: (page) =>
        canEdit(page) && (page == null || find(page)!.scope !== pageOnShow(canvas)) && itemsToMove(context).length > 0,
      run: (page) => moveSelection(context, page == null ? undefined : find(page)),
    },
  };
}
