import type { View } from '../../core/view/view.js';
import type { Loader } from './loader.js';
import type { Source } from './source.js';

const SCRIPT = 'script:is([type="application/json"],[type^="text/vnd."],[type="text/csv"])';
const TEMPLATE = 'template[data-type]';

function isOurs(node: Node): boolean {
  return /^(SCRIPT$|TEMPLATE$|FLOW-(?!NODE$|EDGE$))/.test(node.nodeName);
}

/** Watches the canvas's children for templates of types, a diagram in a script, and elements that load on first use. */
export class Children {
  private readonly observer = new MutationObserver((records) => this.note(records));
  private isStale = true;
  private loadedText: string | undefined;

  constructor(
    private readonly view: View,
    private readonly loader: Loader,
    private readonly source: Source,
    private readonly onChange: () => void,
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
    this.onChange();
    const templates = element.querySelectorAll<HTMLTemplateElement>(`:scope>${TEMPLATE}`);
    if (view.types.setTemplates([...templates])) view.refresh();

    const script = element.querySelector<HTMLScriptElement>(`:scope>${SCRIPT}`);
    if (!script) return;
    this.observer.observe(script, { childList: true, characterData: true, subtree: true });
    if (script.textContent === this.loadedText) return;
    const text = (this.loadedText = script.textContent);
    if (!/json/.test(script.type)) return this.source.load(script.type, text || ' ');
    const problem = this.loader.tryToLoad(text);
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
