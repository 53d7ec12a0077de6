import { html, nothing, unsafeCSS } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { defineElement, getField, sameJson, type EdgeRecord, type FlowCanvas, type NodeRecord } from '../../extend.js';
import { isEditable } from '../base/adding.js';
import { contextOf } from '../base/canvas-state.js';
import { useStyleCommands } from '../base/copy-style.js';
import { icon } from '../base/icons.js';
import { entriesFor } from '../base/items.js';
import { remembered } from '../base/remembered.js';
import { shareUndo } from '../base/undo.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';
import { control, MIXED, noteFocus, showValues } from './controls.js';
import { propertiesOf, structureOf } from './properties.js';
import type { Property } from './property.js';
import { styles } from './styles.js';

const BOX = ['x', 'y', 'width', 'height'];

const hasHidden = remembered(
  ({ graph }) => [graph.nodes, graph.edges].some((all) => all.some(({ hidden }) => hidden)),
  ({ before, after }) => before?.hidden !== after?.hidden,
);

/**
 * Edits all that is selected, and the `data` fields that a node type declares, or that an item with no type has. A word that is typed is one undo step,
 * and undo in its fields is the diagram's.
 *
 * @tag flow-inspector
 * @csspart section - The fields of the nodes, and those of the edges.
 */
export class FlowInspector extends FlowWidget {
  /** @internal */
  static override styles = unsafeCSS(styles);

  protected override readonly defaultPosition = 'top-right';
  /** The undo step that is being typed or dragged, the name of its property, and what each record had there before. */
  private step: { name: string; before: Map<string, object>; end(): void } | undefined;
  /** Why what was last typed was not taken. It is not shown while more typing may mend it. */
  private problem: { name: string; text: string; isShown: boolean } | undefined;
  private isTyping = false;
  /** The sections that a person has folded. They stay so for the next selection. */
  private readonly folded = new Set<string>();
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
      (this.isTyping = (target as Element).matches('textarea, [type=number], [type=text]'));
    root.addEventListener('input', noteTyping, { signal, capture: true });
    const onSelect = (): void => {
      this.problem = undefined;
      finish();
    };
    canvas.addEventListener('flow-select', onSelect, { signal });
    useStyleCommands(canvas, signal, () => this.requestUpdate());
    signal.addEventListener('abort', finish);
  }

  protected override willUpdate(): void {
    this.keepFocus = noteFocus(this.shadowRoot!);
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas) return nothing;
    const { nodes, edges } = canvas.selection;
    if (nodes.length + edges.length)
      return [this.section(canvas, 'node', nodes, true), this.section(canvas, 'edge', edges, !nodes.length)];
    // prettier-ignore
    return html`<div class="section"><div class="title">${say(canvas, 'inspector')}</div><p class="quiet">${say(canvas, 'inspector-empty')}</p>${
      isEditable(canvas) && hasHidden(canvas) && canvas.can('show') ? html`<button type="button" class="show" @click=${() => canvas.run('show')}>${icon('show')}${say(canvas, 'command-show')}</button>` : nothing}</div>`;
  }

  protected override updated(): void {
    showValues(this.shadowRoot!, this.isTyping);
    // An edit or an undo can take away the field that had the focus, and the next Ctrl+Z must still be heard.
    if (this.keepFocus?.() === false) this.canvas?.focus({ preventScroll: true });
  }

  private section(canvas: FlowCanvas, kind: 'node' | 'edge', ids: readonly string[], isFirst: boolean): unknown {
    const records = recordsOf(canvas, ids);
    if (!records.length) return nothing;
    const what =
      records.length > 1 ? (`${kind}s` as const) : (kind === 'node' && structureOf(canvas, records[0]!)) || kind;
    const title = say(canvas, `inspector-${what}`, { count: records.length });
    const bind = (property: Property): unknown => {
      const first = property.read(records[0]!);
      const name = `${kind} ${property.key}`;
      return control({
        canvas,
        ids,
        property,
        value: records.every((record) => sameJson(first, property.read(record))) ? first : MIXED,
        isDisabled: !isEditable(canvas) || !records.some((record) => isOpenTo(property, record)),
        refusals: this.refusals.get(property.key) ?? 0,
        finish: this.finish,
        isInvalid: this.isTyping && this.problem?.name === name && this.problem.isShown,
        set: (value, goesOn) => this.set(canvas, ids, name, property, value, goesOn),
        refuse: (text, mayGoOn) => this.refuse(canvas, { name, text, isShown: !mayGoOn }),
      });
    };
    // A field's type may follow from its value, and a number must stay one while it is emptied and typed again.
    const properties = (this.properties[kind] =
      (this.isTyping && this.properties[kind]) || propertiesOf(canvas, kind, records));
    const fieldsIn = (section?: Property['section']): unknown => {
      const own = properties.filter((each) => each.section === section);
      const index = this.problem?.isShown ? own.findIndex(({ key }) => `${kind} ${key}` === this.problem!.name) : -1;
      const after = index < 0 ? undefined : own[endOfRow(own, index)];
      // prettier-ignore
      return html`<div class="fields">${repeat(own, ({ key }) => key, (each) => [bind(each), each === after ? html`<p class="problem" role="alert">${this.problem!.text}</p>` : nothing])}</div>`;
    };
    const foldable = (section: NonNullable<Property['section']>): unknown => {
      if (!properties.some((each) => each.section === section)) return nothing;
      const onToggle = ({ target }: Event): unknown =>
        this.folded[(target as HTMLDetailsElement).open ? 'delete' : 'add'](section);
      // prettier-ignore
      return html`<details ?open=${!this.folded.has(section)} @toggle=${onToggle}><summary>${say(canvas, `section-${section}`)}${icon('next')}</summary>${fieldsIn(section)}</details>`;
    };
    // prettier-ignore
    return html`<div class="section" part="section" role="group" aria-label=${title}><div class="title"><span>${title}</span>${isFirst ? this.styleButtons(canvas) : nothing}</div>${
      fieldsIn()}${foldable('data')}${foldable('text')}${foldable('box')}</div>`;
  }

  private styleButtons(canvas: FlowCanvas): unknown {
    return entriesFor(canvas, ['copy-style', 'paste-style']).map((entry) => {
      const { label, keys, isEnabled } = entry!;
      // prettier-ignore
      return html`<button type="button" aria-label=${label} title=${keys ? `${label} · ${keys}` : label} aria-disabled=${!isEnabled} @click=${() => entry!.run()}>${icon(entry!.icon)}</button>`;
    });
  }

  private set(
    canvas: FlowCanvas,
    ids: readonly string[],
    name: string,
    property: Property,
    value: unknown,
    goesOn = false,
  ): void {
    const { graph } = canvas;
    const { key } = property;
    // A type's own control may call long after it was drawn, so the records are read again.
    const targets = recordsOf(canvas, ids).filter((record) => isOpenTo(property, record));
    if (this.step?.name !== name) this.endStep();
    const { before } = (this.step ??= { name, before: new Map(), end: graph.beginStep('edit') });
    const edit = (): void => {
      for (const record of targets)
        graph.update([record.id], (own) => {
          const patch = property.patch(value, record, own);
          // A node may grow to fit what is typed.
          const old = [...Object.keys(patch), ...(name.startsWith('node') ? BOX : [])].map((field) => [
            field,
            getField(own, field),
          ]);
          if (!before.has(record.id)) before.set(record.id, Object.fromEntries(old) as object);
          return patch;
        });
    };
    this.problem = undefined;
    this.attempt('edit', edit, (refusal) => {
      if (refusal) this.refusals.set(key, (this.refusals.get(key) ?? 0) + 1);
      this.requestUpdate();
    });
    if (!goesOn) this.endStep();
    this.requestUpdate();
  }

  /** What was typed on the way to a bad value is taken back too, as the 9999 in 99999999. */
  private refuse({ graph }: FlowCanvas, problem: NonNullable<FlowInspector['problem']>): void {
    const before = this.step?.name === problem.name ? [...this.step.before] : [];
    const edit = (): void => {
      for (const [id, fields] of before) if (graph.getNode(id) ?? graph.getEdge(id)) graph.update([id], fields);
    };
    if (before.length) this.attempt('edit', edit);
    this.problem = problem;
    this.requestUpdate();
  }

  /** Ends the undo step, and has the fields show the model again. */
  private readonly finish = (): void => {
    this.endStep();
    this.isTyping = false;
    if (this.problem) this.problem.isShown = true;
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

/** The index of the last property in the row that has this one. */
function endOfRow(properties: readonly Property[], index: number): number {
  const column = index - properties.findLastIndex(({ isHalf }, at) => at < index && !isHalf) - 1;
  return properties[index]!.isHalf && column % 2 === 0 && properties[index + 1]?.isHalf ? index + 1 : index;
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
