import { FlowError, type ExtensionContext } from '../../extend.js';
import { sourceOf } from '../base/mermaid-source.js';
import { readMermaid } from '../base/mermaid-text.js';
import { TextSync, type Listener } from './text-sync.js';

/** A diagram that somebody has emptied by deleting its text is not one that has yet to be filled. */
function isUnfilled({ doc }: ExtensionContext): boolean {
  return !doc.size && !sourceOf(doc.snapshot(), undefined);
}

/**
 * Starts to keep a text in step with a canvas. `text` is the diagram that an empty one starts with: like the canvas's own
 * markup, it is no edit.
 */
export async function startSync(
  context: ExtensionContext,
  text: string,
  signal: AbortSignal,
  listener: Listener,
): Promise<TextSync> {
  const { canvas } = context;
  await canvas.settled;
  if (text.trim() && isUnfilled(context) && !canvas.controlled) {
    const diagram = await readMermaid(text).then(
      ({ diagram: read }) => ({ ...read, meta: { ...read.meta, mermaidSource: { text } } }),
      (error: unknown) => {
        if (!(error instanceof FlowError) || error.code === 'missing-part') throw error;
        return { meta: { mermaidSource: { text: '', draft: text } } };
      },
    );
    if (isUnfilled(context) && !signal.aborted) canvas.diagram = diagram;
  }
  signal.throwIfAborted();
  const sync = new TextSync(context, signal, listener);
  // An app that owns the data is asked.
  await (text.trim() && canvas.controlled && isUnfilled(context) ? sync.set(text) : sync.finish());
  return sync;
}
