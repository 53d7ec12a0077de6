import { html, nothing } from 'lit/html.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { attempt, isEditable } from '../adding.js';
import { icon } from '../icons.js';
import { loadCommands } from '../items.js';
import { remembered } from '../remembered.js';
import { shareUndo } from '../undo.js';
import { define, Widget, type Corner } from '../widget.js';
import { say } from '../words.js';
import { control, MIXED, showValues } from './controls.js';
import { edgeProperties, nodeProperties, type Property } from './properties.js';
import { styles } from './styles.js';

const hasHidden = remembered(
  ({ graph }) => [graph.nodes, graph.edges].some((all) => all.some(({ hidden }) => hidden)),
  ({ before, after }) => before?.hidden !== after?.hidden,
);

/**
 * Edits all that is selected, and the `data` fields that a node type declares. A word that is typed is one undo step,
 * and undo in its fields is the diagram's.
 *
 * @tag flow-inspector
 * @csspart section - The fields of the nodes, and those of the edges.
 */
export class FlowInspector extends Widget {
  /** Ends the undo step that is being typed. */
  private endStep: (() => void) | undefined;
  private isTyping = false;
  /** What had the focus as it began to draw. */
  private focused: Element | null = null;

  /** @internal */
  protected get styles(): string {
    return styles;
  }

  /** @internal */
  protected get home(): Corner {
    return 'top-right';
  }

  /** @internal */
  protected override start(canvas: FlowCanvas, signal: AbortSignal): void {
    const { rest } = this;
    loadCommands(canvas);
    shareUndo(this.root, canvas, signal, rest);
    this.root.addEventListener('focusout', rest, { signal });
    // What is half typed must stay in its field, though the model may not have it.
    const noteTyping = ({ target }: Event): boolean =>
      (this.isTyping = (target as Element).matches('textarea, [type=number]'));
    this.root.addEventListener('input', noteTyping, { signal, capture: true });
    canvas.addEventListener('flow-select', rest, { signal });
    signal.addEventListener('abort', rest);
  }

  /** @internal */
  protected view(canvas: FlowCanvas): unknown {
    const { nodes, edges } = canvas.selection;
    this.focused = this.root.activeElement;
    const sections = [this.section(canvas, 'node', nodes), this.section(canvas, 'edge', edges)];
    if (nodes.length + edges.length) return sections;
    // prettier-ignore
    return html`<div class="section"><div class="title">${say(canvas, 'inspector')}</div><p class="quiet">${say(canvas, 'inspector-empty')}</p>${
      isEditable(canvas) && hasHidden(canvas) ? html`<button type="button" class="show" @click=${() => canvas.run('show')}>${icon('show')}${say(canvas, 'command-show')}</button>` : nothing}</div>`;
  }

  /** @internal */
  protected override drawn(canvas: FlowCanvas): void {
    showValues(this.root, this.isTyping);
    // An edit or an undo can take away the field that had the focus, and the next Ctrl+Z must still be heard.
    if (this.focused && (!this.focused.isConnected || this.focused.matches(':disabled')))
      canvas.focus({ preventScroll: true });
  }

  private section(canvas: FlowCanvas, kind: 'node' | 'edge', ids: readonly string[]): unknown {
    const { graph } = canvas;
    const records = ids.length ? canvas.inspect(ids).map(({ record }) => record) : [];
    if (!records.length) return nothing;
    const title =
      records.length > 1
        ? say(canvas, `inspector-${kind}s`, { count: records.length })
        : say(canvas, `inspector-${kind}`);
    const owns = records.map(({ id }) => graph.getNode(id) ?? graph.getEdge(id)!);
    const unlocked = records.filter(({ locked }) => !locked).map(({ id }) => id);
    const bind = (property: Property): unknown => {
      const first = property.read(records[0]!, owns[0]!);
      const targets = property.key === 'locked' ? ids : unlocked;
      return control({
        canvas,
        property,
        value: records.every((record, index) => property.read(record, owns[index]!) === first) ? first : MIXED,
        isDisabled: !isEditable(canvas) || !targets.length,
        finish: this.rest,
        set: (value, goesOn) => {
          this.endStep ??= graph.beginStep('edit');
          attempt(canvas, 'edit', () => graph.update(targets, (own) => property.patch(value, own)));
          if (!goesOn) this.closeStep();
          this.update();
        },
      });
    };
    const properties = kind === 'node' ? nodeProperties(canvas, records) : edgeProperties(canvas);
    return html`<div class="section" part="section" role="group" aria-label=${title}>
      <div class="title">${title}</div>
      ${properties.map(bind)}
    </div>`;
  }

  /** Ends the undo step, and has the fields show the model again. */
  private readonly rest = (): void => {
    this.closeStep();
    this.isTyping = false;
    this.update();
  };

  private closeStep(): void {
    this.endStep?.();
    this.endStep = undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-inspector': FlowInspector;
  }
}

define('flow-inspector', FlowInspector);
