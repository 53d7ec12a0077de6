import { FlowError, isObject, isPage, quote, type Command, type ExtensionContext } from '../../extend.js';

/** The longest that a double click takes on most systems. */
const DOUBLE_CLICK_MS = 500;

/** The node that `enter-subgraph` goes into: the one that it names, or else the one that is selected. */
function nodeToEnter({ canvas, input, scene }: ExtensionContext, given: unknown): string | undefined {
  // Reading the selection brings the scene up to date with the markup.
  const [selected, ...others] = input.selected;
  const id = typeof given === 'string' ? given : others.length ? undefined : selected?.id;
  const node = scene.nodes.get(id!);
  // A definition that holds an instance of itself would have no end.
  return node?.inside === undefined || canvas.scopePath.includes(node.id) ? undefined : id;
}

/** How many steps of the way in `leave-subgraph` keeps. */
function depthIn({ canvas }: ExtensionContext, given: unknown): number {
  if (given == null) return canvas.scopePath.length - 1;
  if (isObject(given) && Number.isInteger(given.depth)) return given.depth as number;
  throw new FlowError('invalid-argument', `leave-subgraph takes nothing or { depth }, not ${quote(given)}.`);
}

function leave({ canvas, input, scene, view }: ExtensionContext, depth: number): void {
  const from = canvas.scopePath[depth]!;
  canvas.scopePath = canvas.scopePath.slice(0, depth);
  const { scopePath } = canvas;
  const node = scene.nodes.get(from);
  // A definition with no instance has no node to come back to.
  if (!node) return;
  input.select([from]);
  // The ring is for those who go by the keyboard.
  if (canvas.shadowRoot!.activeElement?.matches(':focus-visible')) input.moveRing(node);
  // A view that is not chosen is fitted to all.
  if (view.isChosen) void canvas.settled.then(() => (canvas.scopePath === scopePath ? canvas.reveal(from) : undefined));
}

/** Says why the canvas goes out by itself. It has done so by the time that the change is heard of. */
function tellWhenPutOut(context: ExtensionContext): void {
  const { canvas, doc, graph, input, message } = context;
  let drawn: (string | undefined)[] = [];
  context.use({ afterDraw: () => void (drawn = [...canvas.scopePath, canvas.scope]) });
  doc.subscribe(({ changes, cause }) => {
    if (cause !== 'remote') return;
    const gone = changes.find(({ id, after }) => !after && drawn.includes(id) && !graph.getNode(id));
    if (gone?.kind !== 'node' || isPage(gone.before!)) return;
    const { id, label, instanceOf } = gone.before!;
    input.showReason(message('subgraph-gone', { name: label ?? graph.getNode(instanceOf!)?.label ?? id }));
  });
}

/** Lets people go into subgraphs and instances, and out again. That edits nothing, so it works read-only too. */
export function useEntering(context: ExtensionContext): void {
  const { canvas, signal } = context;
  const commands: Record<string, Command> = {
    'enter-subgraph': {
      can: (id) => nodeToEnter(context, id) !== undefined,
      run: (id) => (canvas.scopePath = [...canvas.scopePath, nodeToEnter(context, id)!]),
    },
    'leave-subgraph': {
      can: (given) => depthIn(context, given) >= 0 && depthIn(context, given) < canvas.scopePath.length,
      run: (given) => leave(context, depthIn(context, given)),
    },
  };
  tellWhenPutOut(context);
  let entered = { path: canvas.scopePath, time: -Infinity };
  /** The mark in a subgraph's header goes in with one click or tap. */
  const onClick = (event: MouseEvent): void => {
    const path = event.composedPath() as Partial<Element>[];
    if (path.find(({ localName }) => localName === 'flow-canvas') !== canvas || canvas.tool !== undefined) return;
    if (!path.some((each) => each.matches?.('[part=inside]'))) return;
    const element = path.find(({ localName }) => localName === 'flow-node') as HTMLElementTagNameMap['flow-node'];
    if (canvas.run('enter-subgraph', element.nodeId ?? element.id))
      entered = { path: canvas.scopePath, time: event.timeStamp };
  };
  /** The second click of a double click on the mark lands on whatever is inside. */
  const onDoubleClick = (event: Event): void => {
    if (entered.path === canvas.scopePath && event.timeStamp - entered.time < DOUBLE_CLICK_MS) event.preventDefault();
  };
  canvas.addEventListener('click', onClick, { signal });
  canvas.addEventListener('flow-dblclick', onDoubleClick, { signal, capture: true });
  context.use({
    commands,
    doubleClick({ node, port }) {
      if (node !== undefined && port === undefined) canvas.run('enter-subgraph', node);
    },
  });
}
