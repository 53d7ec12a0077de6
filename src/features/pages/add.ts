import { listPages, randomId, type Extension, type ExtensionContext, type PageInfo } from '../../extend.js';

/** How long an app that owns the data may take to apply an edit, for the view still to follow it. */
const PATIENCE_MS = 5000;

export function pagesIn({ graph, message }: ExtensionContext): PageInfo[] {
  return listPages(graph, (number) => message('page-name', { number }));
}

interface PageEdit {
  edit(this: void): void;
  /** Whether the document has the edit. An app that owns the data may apply it only later. */
  isApplied(this: void): boolean;
  /** Runs once it has. */
  after?(this: void): void;
}

/** Makes a person's edit of the pages, and announces it. */
export function editPages(
  context: ExtensionContext,
  cause: `${'add' | 'rename' | 'move' | 'duplicate' | 'delete' | 'move-to'}-page`,
  { edit, isApplied, after }: PageEdit,
): void {
  const tryNow = (): boolean => {
    if (!isApplied()) return false;
    context.input.announce(context.message(`did-${cause}`));
    after?.();
    return true;
  };
  context.attempt(cause, edit, (refusal, changes) => {
    if (refusal || !changes.length || tryNow()) return;
    const stop = context.doc.subscribe(() => tryNow() && stop());
    setTimeout(stop, PATIENCE_MS);
  });
}

/** Within an edit, adds an empty page at the end. By default it has the first numbered name that is free. */
export function stagePage(context: ExtensionContext, id: string, label?: string): void {
  const names = pagesIn(context).map(({ name }) => name);
  for (let number = names.length + 1; label === undefined; number++)
    label = [context.message('page-name', { number })].find((name) => !names.includes(name));
  context.graph.addNode({ id, page: true, label });
}

/** The command `add-page`. Every canvas has it, and the other commands load with the page that it adds. */
export const addingPages: Extension = {
  name: 'pages',
  setup(context) {
    const { canvas, graph, input } = context;
    const run = (label: unknown): void => {
      const id = randomId('node');
      editPages(context, 'add-page', {
        edit: () => stagePage(context, id, typeof label === 'string' ? label : undefined),
        isApplied: () => !!graph.getNode(id),
        after: () => (canvas.scope = id),
      });
    };
    context.use({ commands: { 'add-page': { can: () => !input.isReadonly, run } } });
  },
};
