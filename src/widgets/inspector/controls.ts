import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { messageOf, reportFrom, type FlowCanvas } from '../../extend.js';
import { say } from '../base/words.js';
import type { Property } from './properties.js';

/** The records differ in it. */
export const MIXED = Symbol('mixed');

export interface Binding {
  canvas: FlowCanvas;
  ids: readonly string[];
  property: Property;
  value: unknown;
  isDisabled: boolean;
  /** How often an edit of the property was refused. */
  refusals: number;
  /** `goesOn` if it is part of something that is still being typed or dragged. */
  set(value: unknown, goesOn?: boolean): void;
  /** Ends what is being typed, and so its undo step. */
  finish(): void;
}

const SWATCHES = {
  indigo: '#6366f1',
  blue: '#0ea5e9',
  green: '#10b981',
  amber: '#f59e0b',
  red: '#f43f5e',
  purple: '#a855f7',
};

const fieldOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;
/** What `showValues` puts in a field. */
const shown = (value: unknown): string => (/^(string|number|boolean)$/.test(typeof value) ? String(value) : '');

/** For a browser that cannot size a field by its content. */
const rowsFor = (text: string, least: number): number => Math.max(text.split('\n').length, least);

function typed(binding: Binding): unknown {
  const { canvas, property, value, isDisabled } = binding;
  const { key, type } = property;
  const hint =
    value === MIXED ? say(canvas, 'mixed') : type === 'number' && property.isHalf ? say(canvas, 'auto') : nothing;
  const onInput = (event: InputEvent): void => {
    const { value: text, validity } = fieldOf(event);
    // A space ends the word, and so the undo step.
    if (validity.valid)
      binding.set(text === '' ? undefined : type === 'number' ? Number(text) : text, event.data !== ' ');
  };
  // As in the editor on the canvas, Enter ends a short text and Shift+Enter starts a line.
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing || type === 'textarea') return;
    event.preventDefault();
    binding.finish();
  };
  // An <input> would drop the line breaks of any text that it is given.
  // prettier-ignore
  return type === 'text' || type === 'textarea'
    ? html`<textarea name=${key} class=${type} rows=${rowsFor(shown(value), type === 'text' ? 1 : 2)} enterkeyhint=${type === 'text' ? 'done' : nothing} data-value=${shown(value)
      } placeholder=${hint} ?disabled=${isDisabled} @input=${onInput} @keydown=${onKey}></textarea>`
    : html`<input name=${key} type=${type} step=${type === 'number' ? 'any' : nothing} min=${property.isHalf ? 1 : nothing} autocomplete="off" data-value=${shown(value)
      } placeholder=${hint} ?disabled=${isDisabled} @input=${onInput} @keydown=${onKey}>`;
}

function select(binding: Binding): unknown {
  const { canvas, property, value, isDisabled } = binding;
  const { key, options = [] } = property;
  const isListed = options.some((option) => option.value === value);
  const choose = (event: Event): void =>
    binding.set(options.find((option) => shown(option.value) === fieldOf(event).value)?.value);
  // prettier-ignore
  return html`<select name=${key} data-value=${shown(value)} ?disabled=${isDisabled} @change=${choose}>${
    isListed ? nothing : html`<option value=${shown(value)} disabled>${value === MIXED ? say(canvas, 'mixed') : shown(value)}</option>`}${
    options.map((option) => html`<option value=${shown(option.value)}>${option.label}</option>`)}</select>`;
}

function colors(binding: Binding): unknown {
  const { canvas, property, value, isDisabled } = binding;
  // prettier-ignore
  const swatch = (name: string, color?: string): unknown => html`<button type="button" class="swatch" data-color=${color ?? nothing} aria-label=${say(canvas, `option-${name}`)
    } aria-pressed=${value === color} ?disabled=${isDisabled} @click=${() => binding.set(color)}></button>`;
  const isCustom = typeof value === 'string' && !Object.values(SWATCHES).includes(value);
  // prettier-ignore
  return html`<div class="field" role="group" aria-label=${property.label}><span>${property.label}</span><div class="swatches">${swatch('none')}${
    Object.entries(SWATCHES).map(([name, color]) => swatch(name, color))}<input type="color" class="swatch ${isCustom ? 'custom' : ''}" data-color=${isCustom ? value : nothing
    } data-value=${/^#[\da-f]{6}$/i.test(shown(value)) ? shown(value) : '#888888'} aria-label=${say(canvas, 'custom-color')} ?disabled=${isDisabled
    } @input=${(event: Event) => binding.set(fieldOf(event).value, true)}></div></div>`;
}

/**
 * A type's own control. It is rendered only when its inputs change, since it may be a new DOM node each time.
 * After a refusal it is made anew, since it may still show what was refused.
 */
function custom(binding: Binding): unknown {
  const { canvas, ids, property, value, isDisabled: disabled, refusals } = binding;
  const mixed = value === MIXED;
  const set = (next: unknown, options?: { partial?: boolean }): void => binding.set(next, options?.partial);
  const content = (): unknown => {
    try {
      return keyed(refusals, property.render!(mixed ? undefined : value, set, { mixed, disabled }));
    } catch (error) {
      reportFrom(canvas, {
        code: 'render-failed',
        message: `The control for ${property.key} threw: ${messageOf(error)}`,
      });
      return nothing;
    }
  };
  return html`<fieldset class="field" name=${property.key} aria-label=${property.label} ?disabled=${disabled}>
    <span>${property.label}</span>
    <div class="control">${guard([canvas.nodeTypes, JSON.stringify(ids), value, disabled, refusals], content)}</div>
  </fieldset>`;
}

export function control(binding: Binding): unknown {
  const { property, value, isDisabled } = binding;
  const { key, label, type, isHalf } = property;
  if (property.render) return custom(binding);
  if (type === 'color') return colors(binding);
  if (type !== 'checkbox')
    return html`<label class="field ${isHalf ? 'half' : ''}"
      ><span>${label}</span>${(type === 'select' ? select : typed)(binding)}</label
    >`;
  // prettier-ignore
  return html`<label class="switch"><span>${label}</span><input type="checkbox" name=${key} data-value=${value === MIXED ? 'mixed' : value ? 'on' : ''} ?disabled=${isDisabled
    } @change=${(event: Event) => binding.set(fieldOf(event).checked)}></label>`;
}

/** Makes the controls show the model, also after an edit was refused. What is being typed is left alone. */
export function showValues(root: ShadowRoot, isTyping: boolean): void {
  for (const field of root.querySelectorAll<HTMLInputElement>('[data-value]:not(fieldset *)')) {
    const value = field.dataset.value!;
    if (field.type === 'checkbox') Object.assign(field, { checked: value === 'on', indeterminate: value === 'mixed' });
    else if (field.value !== value && !(isTyping && field === root.activeElement)) field.value = value;
  }
  for (const { style, dataset } of root.querySelectorAll<HTMLElement>('.swatch:not(fieldset *)'))
    style.color = dataset.color ?? '';
}

/**
 * Notes what has the focus before a render. The function that it returns says whether the focus has outlasted that,
 * after moving it to the same place in a type's own control that was made anew.
 */
export function noteFocus(root: ShadowRoot): () => boolean {
  const focused = root.activeElement;
  const group = focused?.closest('fieldset');
  const index = group ? [...group.querySelectorAll('*')].indexOf(focused!) : -1;
  return () => {
    if (!focused || focused.isConnected) return !focused?.matches(':disabled');
    group?.querySelectorAll<HTMLElement>('*')[index]?.focus({ preventScroll: true });
    return !!root.activeElement;
  };
}
