import { sameViewport, type Viewport } from '../../core/geometry/viewport.js';
import { problemFrom, type Problem } from '../../core/model/errors.js';
import { changesTo, load, readFor } from '../../core/model/load.js';
import type { Diagram } from '../../core/model/records.js';
import { isPageLoading } from '../../core/view/host.js';
import type { View } from '../../core/view/view.js';

/** Takes whole documents into the canvas and out of it, and decides what a load means for the view and the history. */
export class Loader {
  /** A file that is still on its way. A load calls it off. */
  source: { pending: Promise<void> | undefined; cancel(): void } | undefined;
  /** What is being loaded is an earlier state, and not the page's own diagram. */
  isRestoring = false;
  /** The viewport that the last document came with. */
  private givenViewport: Viewport | undefined;
  private wasEdited = false;

  constructor(private readonly view: View) {
    view.transactions.watch(({ cause, isReplacement }) => {
      this.wasEdited ||= cause !== undefined;
      if (isReplacement) this.source?.cancel();
    });
  }

  /** The document, made of the model's own frozen records. Whoever is being told of a change must not catch up. */
  snapshot(catchesUp = true): Diagram {
    const { transactions, scopes } = this.view;
    const diagram = (catchesUp ? transactions.current : transactions.store).snapshot();
    // A document's viewport is that of its first page, where it opens.
    const viewport = scopes.chosenViewportOf(undefined) ?? this.givenViewport;
    if (viewport) diagram.viewport = viewport;
    return diagram;
  }

  /** Reads a document without loading it. */
  read(input: unknown): Diagram {
    return readFor(this.view.transactions.store, input, this.view.host.report);
  }

  /** Resolves once the page has given the canvas the diagram that it starts with. */
  async started(): Promise<void> {
    const { host, frames } = this.view;
    do await (this.source?.pending ?? frames.next());
    while (this.source?.pending ?? (host.element.isConnected && isPageLoading(host.element)));
  }

  /** Goes back to an earlier state. If the app owns the data, it is asked to. */
  restore(input: unknown): void {
    const { transactions, host } = this.view;
    if (!host.settings.controlled) {
      this.isRestoring = true;
      this.tryToLoad(input);
      this.isRestoring = false;
      return;
    }
    try {
      const changes = changesTo(transactions.current, this.read(input));
      if (changes.length) transactions.dispatch({ changes, cause: 'restore' });
    } catch (error) {
      host.report(problemFrom(error));
    }
  }

  /** Reports and returns why the input could not be read, if it could not. */
  tryToLoad(input: unknown): Problem | undefined {
    try {
      return void this.load(input);
    } catch (error) {
      const problem = problemFrom(error);
      this.view.host.report(problem);
      return problem;
    }
  }

  /** @throws {FlowError} If the input cannot be read. The diagram is then as it was. */
  load(input: unknown): void {
    const { transactions, navigator, scopes, host } = this.view;
    const { controlled, fit } = host.settings;
    const problems: Problem[] = [];
    const wasEmpty = !transactions.store.nodes.size;
    const { editCount } = transactions.history;
    const { viewport, changed, unrelated } = load(transactions, input ?? {}, (problem) => problems.push(problem));
    for (const problem of problems) host.report(problem);
    this.source?.cancel();

    // Granting a request can empty the diagram, or fill an empty one.
    const isNew = changed && unrelated && editCount === transactions.history.editCount;
    if (isNew || (changed && !controlled)) transactions.history.clear();
    if (isNew && !wasEmpty) scopes.forgetViews();
    if (isNew && fit) navigator.reset();
    // An app that hands back the document after each edit must not drag the view back to where it began.
    const isEcho = sameViewport(viewport, this.givenViewport) && !isNew && (controlled || (this.wasEdited && !changed));
    if (viewport && !isEcho && (!fit || scopes.chosenViewportOf(undefined))) scopes.setViewport(undefined, viewport);
    this.givenViewport = viewport;
    this.wasEdited = false;
  }
}
