import { html, nothing } from 'lit/html.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { toText } from '../../core/model/fields.js';
import { say } from '../words.js';
import type { Property } from './properties.js';

/** The records differ in it. */
export const MIXED = Symbol('mixed');

export interface Binding {
  canvas: FlowCanvas;
  property: Property;
  value: unknown;
  isDisabled: boolean;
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
const shown = (value: unknown): string => toText(value) ?? '';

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
  const isListed = options.some(([each]) => each === value);
  // prettier-ignore
  return html`<select name=${key} data-value=${shown(value)} ?disabled=${isDisabled} @change=${(event: Event) => binding.set(fieldOf(event).value)}>${
    isListed ? nothing : html`<option value=${shown(value)} disabled>${value === MIXED ? say(canvas, 'mixed') : shown(value)}</option>`}${
    options.map(([each, name]) => html`<option value=${each}>${name}</option>`)}</select>`;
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

export function control(binding: Binding): unknown {
  const { property, value, isDisabled } = binding;
  const { key, label, type, isHalf } = property;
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
  for (const field of root.querySelectorAll<HTMLInputElement>('[data-value]')) {
    const value = field.dataset.value!;
    if (field.type === 'checkbox') Object.assign(field, { checked: value === 'on', indeterminate: value === 'mixed' });
    else if (field.value !== value && !(isTyping && field === root.activeElement)) field.value = value;
  }
  for (const { style, dataset } of root.querySelectorAll<HTMLElement>('.swatch')) style.color = dataset.color ?? '';
}
