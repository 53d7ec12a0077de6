import type { View } from '../../view/view.js';
import type { Loader } from './loader.js';

const SCRIPT = 'script[type="application/json"]';
const TEMPLATE = 'template[data-type]';

function isOurs(node: Node): boolean {
  return /^(SCRIPT|TEMPLATE|FLOW-TREE|FLOW-PACKETS)$/.test(node.nodeName);
}

/** Watches the canvas's children for templates of types, a diagram in a JSON script, and elements that load on first use. */
export class Children {
  private readonly observer = new MutationObserver((records) => this.note(records));
  private isStale = true;
  private loadedText: string | undefined;

  constructor(
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    this.observer.observe(view.host.element, { childList: true });
  }

  catchUp(): void {
    const { view } = this;
    const { element } = view.host;
    this.note(this.observer.takeRecords());
    // The parser may be in the middle of one.
    if (!this.isStale || !element.isConnected || element.ownerDocument.readyState === 'loading') return;
    this.isStale = false;
    for (const name of ['tree', 'packets'] as const)
      if (element.querySelector(`flow-${name}`)) void view.scene.need(name);
    const templates = element.querySelectorAll<HTMLTemplateElement>(`:scope>${TEMPLATE}`);
    if (view.types.setTemplates([...templates])) view.refresh();

    const script = element.querySelector(`:scope>${SCRIPT}`);
    if (!script) return;
    this.observer.observe(script, { childList: true, characterData: true, subtree: true });
    if (script.textContent === this.loadedText) return;
    const problem = this.loader.tryToLoad((this.loadedText = script.textContent));
    if (problem) view.showStatus('failed', problem.message);
  }

  private note(records: readonly MutationRecord[]): void {
    for (const { target, addedNodes, removedNodes } of this.isStale ? [] : records) {
      if (target === this.view.host.element && ![...addedNodes, ...removedNodes].some(isOurs)) continue;
      this.isStale = true;
      return this.view.frames.request();
    }
  }
}
