import { loadUntilDone } from './core/view/load-until-done.js';
import { reportFrom } from './elements/lit/report.js';

export * from './index.js';

// The script-tag build's entry. It is the main one, and also fetches each other entry that the page has a use for.

const EMBED = '[data-flow-src],[data-flow-diagram],script[data-flow-fences],p>flow-canvas,flow-canvas>:is(p,br)';

/** Each entry with what it is for, in words for people. */
const ENTRIES = {
  embed: ['embedded diagrams', () => import('./embed.js')],
  editor: ['the editor', () => import('./editor.js')],
  collab: ['shared rooms', () => import('./collab.js')],
  walkthrough: ['the walkthrough', () => import('./features/walkthrough/element.js')],
  widgets: ['toolbars and panels', () => import('./widgets.js')],
} satisfies Record<string, [string, () => Promise<unknown>]>;

const asked = new Set<keyof typeof ENTRIES>();

function entryFor(element: Element): keyof typeof ENTRIES | undefined {
  const { localName } = element;
  if (element.matches(EMBED)) return 'embed';
  if (!/^flow-(?!canvas|node|port|edge|tree|packets|pin)/.test(localName) || customElements.get(localName))
    return undefined;
  return (['editor', 'collab', 'walkthrough'] as const).find((name) => localName === `flow-${name}`) ?? 'widgets';
}

/** If the entry does not come, a note above the diagram says so until it has. */
async function load(entry: keyof typeof ENTRIES, element: Element): Promise<void> {
  const [purpose, importIt] = ENTRIES[entry];
  const note = Object.assign(element.ownerDocument.createElement('p'), { role: 'alert' });
  await loadUntilDone<unknown>(element.ownerDocument, purpose, importIt, (problem) => {
    note.textContent = problem.message;
    (element.closest('flow-editor') ?? element.closest('flow-canvas') ?? element).before(note);
    reportFrom(element, problem);
  });
  note.remove();
}

function lookIn(root: Element): void {
  for (const element of [root, ...root.querySelectorAll(`:not(:defined),${EMBED}`)]) {
    const entry = entryFor(element);
    if (!entry || asked.has(entry)) continue;
    asked.add(entry);
    void load(entry, element);
  }
}

const page = globalThis.document as Document | undefined;
if (page) {
  new MutationObserver((records) => {
    for (const { addedNodes } of records)
      for (const node of addedNodes) if (node.nodeType === 1) lookIn(node as Element);
  }).observe(page, { childList: true, subtree: true });
  lookIn(page.documentElement);
}
