import { html, render } from 'lit/html.js';
import { FlowError, type DrawnNode, type ExtensionContext } from '../../extend.js';

/** Any other error is about the options, which only the page's author can mend. */
const CODES = ['layout-failed', 'too-large'];

/** Says why an automatic layout failed, since that has no caller to tell. */
export class FailureNote {
  /** The last run failed, and another of the same diagram would too. */
  stands = false;
  private readonly shown = new WeakSet<DrawnNode>();
  private element: HTMLElement | undefined;

  constructor(private readonly context: ExtensionContext) {
    context.doc.watch(({ cause }) => cause === 'layout' && this.forget());
  }

  follow(run: Promise<unknown>): void {
    run.catch((error: unknown) => error instanceof FlowError && CODES.includes(error.code) && this.show(error.message));
  }

  /** Whether a node has been on show since a failure. The next run must not hide it again. */
  hasShown(node: DrawnNode): boolean {
    return this.shown.has(node);
  }

  forget(): void {
    this.stands = false;
    this.element?.remove();
  }

  private show(text: string): void {
    const { canvas, scene, view, message } = this.context;
    this.forget();
    this.stands = true;
    for (const node of scene.nodes.values()) this.shown.add(node);
    // The editor has a note of its own for each `flow-error`.
    if (canvas.closest('flow-editor')) return;
    const element = (this.element = Object.assign(view.addLayer('frame'), { part: 'layout-failure', role: 'alert' }));
    const close = (): void => {
      element.remove();
      canvas.focus({ preventScroll: true });
    };
    render(html`<span>${text}</span><button type="button" @click=${close}>${message('close')}</button>`, element);
  }
}
