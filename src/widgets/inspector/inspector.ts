import { html, nothing, unsafeCSS } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { defineElement, sameJson, type EdgeRecord, type FlowCanvas, type NodeRecord } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { contextOf } from '../base/canvas-state.js';
import { icon } from '../base/icons.js';
import { remembered } from '../base/remembered.js';
import { shareUndo } from '../base/undo.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { control, MIXED, noteFocus, showValues } from './controls.js';
import { propertiesOf, type Property } from './properties.js';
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
export class FlowInspector extends FlowWidget {
  /** @internal */
  static override styles = unsafeCSS(styles);

  protected override readonly defaultPosition = 'top-right';
  /** The undo step that is being typed or dragged, and the key of its property. */
  private step: { key: string; end(): void } | undefined;
  private isTyping = false;
  private readonly properties: Partial<Record<'node' | 'edge', Property[]>> = {};
  /** How often an edit of each property was refused. */
  private readonly refusals = new Map<string, number>();
  /** Gives the focus back after a render that has taken its element away. */
  private keepFocus: (() => boolean) | undefined;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const { finish } = this;
    const root = this.shadowRoot!;
    shareUndo(root, canvas, signal, finish);
    root.addEventListener('focusout', finish, { signal });
    // What is half typed must stay in its field, though the model may not have it.
    const noteTyping = ({ target }: Event): boolean =>
      (this.isTyping = (target as Element).matches('textarea, [type=number]'));
    root.addEventListener('input', noteTyping, { signal, capture: true });
    canvas.addEventListener('flow-select', finish, { signal });
    signal.addEventListener('abort', finish);
  }

  protected override willUpdate(): void {
    this.keepFocus = noteFocus(this.shadowRoot!);
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const { nodes, edges } = canvas.selection;
    if (nodes.length + edges.length) return [this.section(canvas, 'node', nodes), this.section(canvas, 'edge', edges)];
    // prettier-ignore
    return html`<div class="section"><div class="title">${say(canvas, 'inspector')}</div><p class="quiet">${say(canvas, 'inspector-empty')}</p>${
      isEditable(canvas) && hasHidden(canvas) ? html`<button type="button" class="show" @click=${() => canvas.run('show')}>${icon('show')}${say(canvas, 'command-show')}</button>` : nothing}</div>`;
  }

  protected override updated(): void {
    showValues(this.shadowRoot!, this.isTyping);
    // An edit or an undo can take away the field that had the focus, and the next Ctrl+Z must still be heard.
    if (this.keepFocus?.() === false) this.canvas?.focus({ preventScroll: true });
  }

  private section(canvas: FlowCanvas, kind: 'node' | 'edge', ids: readonly string[]): unknown {
    const records = recordsOf(canvas, ids);
    if (!records.length) return nothing;
    const title = say(canvas, `inspector-${kind}${records.length > 1 ? 's' : ''}`, { count: records.length });
    const bind = (property: Property): unknown => {
      const first = property.read(records[0]!);
      return control({
        canvas,
        ids,
        property,
        value: records.every((record) => sameJson(first, property.read(record))) ? first : MIXED,
        isDisabled: !isEditable(canvas) || !records.some((record) => isOpenTo(property, record)),
        refusals: this.refusals.get(property.key) ?? 0,
        finish: this.finish,
        set: (value, goesOn) => this.set(canvas, ids, property, value, goesOn),
      });
    };
    // A field's type may follow from its value, and a number must stay one while it is emptied and typed again.
    const properties = (this.properties[kind] =
      (this.isTyping && this.properties[kind]) || propertiesOf(canvas, kind, records));
    return html`<div class="section" part="section" role="group" aria-label=${title}>
      <div class="title">${title}</div>
      ${repeat(properties, ({ key }) => key, bind)}
    </div>`;
  }

  private set(canvas: FlowCanvas, ids: readonly string[], property: Property, value: unknown, goesOn = false): void {
    const { graph } = canvas;
    const { key } = property;
    // A type's own control may call long after it was drawn, so the records are read again.
    const targets = recordsOf(canvas, ids).filter((record) => isOpenTo(property, record));
    const edit = (): void => {
      for (const record of targets) graph.update([record.id], (own) => property.patch(value, record, own));
    };
    if (this.step?.key !== key) this.endStep();
    this.step ??= { key, end: graph.beginStep('edit') };
    this.attempt('edit', edit, (refusal) => {
      if (refusal) this.refusals.set(key, (this.refusals.get(key) ?? 0) + 1);
      this.requestUpdate();
    });
    if (!goesOn) this.endStep();
    this.requestUpdate();
  }

  /** Ends the undo step, and has the fields show the model again. */
  private readonly finish = (): void => {
    this.endStep();
    this.isTyping = false;
    this.requestUpdate();
  };

  private endStep(): void {
    this.step?.end();
    this.step = undefined;
  }
}

/** With their defaults, and without what `decorate` shows over them. */
function recordsOf(canvas: FlowCanvas, ids: readonly string[]): Readonly<NodeRecord & EdgeRecord>[] {
  return ids.flatMap((id) => contextOf(canvas).doc.recordWithDefaults(id) ?? []);
}

/** Of a locked item, only the lock can be edited. */
function isOpenTo({ key }: Property, { locked }: { locked?: boolean }): boolean {
  return !locked || key === 'locked';
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-inspector': FlowInspector;
  }
}

defineElement('flow-inspector', FlowInspector);
