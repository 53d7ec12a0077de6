import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { messageOf, reportFrom, type FlowCanvas } from '../../extend.js';
import { icon } from '../base/icons.js';
import { say } from '../base/words.js';
import type { Property } from './property.js';
import { readTyped } from './typed-values.js';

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
  /** What is being typed was refused. */
  isInvalid: boolean;
  /** Takes back what is being typed, and says why: at once, or if `mayGoOn`, only once the typing ends. */
  refuse(problem: string, mayGoOn: boolean): void;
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

/** A colour input takes only six hex digits. */
const hexOf = (value: unknown): string =>
  /^(?:light-dark\()?(#[\da-f]{6})(?:,|$)/i.exec(shown(value))?.[1] ?? '#888888';

/** For a browser that cannot size a field by its content. */
const rowsFor = (text: string): number => text.split('\n').length;

function typed(binding: Binding): unknown {
  const { canvas, property, value, isDisabled } = binding;
  const { key, type, range, label } = property;
  const hint =
    value === MIXED
      ? say(canvas, 'mixed')
      : range || type === 'paint'
        ? say(canvas, 'auto')
        : type === 'link'
          ? 'https://'
          : nothing;
  const onInput = (event: InputEvent): void => {
    const typed = readTyped(canvas, property, fieldOf(event));
    if ('problem' in typed) binding.refuse(typed.problem, typed.mayGoOn);
    // A space ends the word, and so the undo step.
    else binding.set(typed.value, event.data !== ' ' || !type.startsWith('text'));
  };
  // As in the editor on the canvas, Enter ends a short text and Shift+Enter starts a line.
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing || type === 'textarea') return;
    event.preventDefault();
    binding.finish();
  };
  // A stored record may have its own use for the field's name, and a number field cannot hold that.
  const isUnfit = type === 'number' && !Number.isFinite(Number(shown(value)));
  // An <input> would drop the line breaks of any text that it is given.
  // prettier-ignore
  return type === 'text' || type === 'textarea'
    ? html`<textarea name=${key} class=${type} rows=${rowsFor(shown(value))} enterkeyhint=${type === 'text' ? 'done' : nothing} data-value=${shown(value)
      } placeholder=${hint} ?disabled=${isDisabled} @input=${onInput} @keydown=${onKey}></textarea>`
    : html`<input name=${key} type=${type === 'number' ? type : 'text'} inputmode=${type === 'link' ? 'url' : nothing} step=${type === 'number' ? 'any' : nothing} min=${range?.[0] ?? nothing} max=${range?.[1] ?? nothing
      } aria-label=${type === 'paint' ? label : nothing} aria-invalid=${binding.isInvalid ? 'true' : nothing} autocomplete="off" autocapitalize="off" spellcheck="false" data-value=${isUnfit ? '' : shown(value)
      } placeholder=${hint} ?disabled=${isDisabled} @input=${onInput} @keydown=${onKey}>`;
}

function select(binding: Binding): unknown {
  const { canvas, property, isDisabled } = binding;
  const { key, options = [] } = property;
  // A stored record may have its own use for the field's name, and hold anything there.
  const value =
    binding.value === MIXED || shown(binding.value) || property.key.startsWith('data.') ? binding.value : undefined;
  const isListed = options.some((option) => option.value === value);
  const choose = (event: Event): void =>
    binding.set(options.find((option) => shown(option.value) === fieldOf(event).value)?.value);
  const current = value === MIXED ? '(mixed)' : shown(value);
  // prettier-ignore
  return html`<select name=${key} data-value=${current} ?disabled=${isDisabled} @change=${choose}>${
    isListed ? nothing : html`<option value=${current} disabled>${value === MIXED ? say(canvas, 'mixed') : shown(value)}</option>`}${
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
    } data-value=${hexOf(value)} aria-label=${say(canvas, 'custom-color')} ?disabled=${isDisabled
    } @input=${(event: Event) => binding.set(fieldOf(event).value, true)}></div></div>`;
}

/** A well that opens the browser's picker, beside the colour as text. */
function paint(binding: Binding): unknown {
  const { canvas, property, value, isDisabled } = binding;
  const name = property.label;
  const color = typeof value === 'string' && CSS.supports('color', value) ? value : undefined;
  const clear = ({ currentTarget }: Event): void => {
    // The button is about to go.
    (currentTarget as Element).parentElement!.querySelector('input')!.focus();
    binding.set(undefined);
  };
  // prettier-ignore
  return html`<div class="field half"><span>${name}</span><div class="paint"><input type="color" class="swatch well" data-color=${color ?? nothing} data-value=${hexOf(color)
    } aria-label=${say(canvas, 'pick-color', { name })} ?disabled=${isDisabled} @input=${(event: Event) => binding.set(fieldOf(event).value, true)}>${typed(binding)}${
    (color ?? value === MIXED) && !isDisabled ? html`<button type="button" class="clear" aria-label=${say(canvas, 'clear-color', { name })} @click=${clear}>${icon('close')}</button>` : nothing}</div></div>`;
}

function toggles(binding: Binding): unknown {
  const { property, value, isDisabled } = binding;
  // prettier-ignore
  return html`<div class="toggles" role="group" aria-label=${property.label}>${property.options!.map((option) => html`<button type="button" aria-label=${option.label} title=${option.label
    } aria-pressed=${option.value === value} ?disabled=${isDisabled} @click=${() => binding.set(option.value === value ? undefined : option.value)}>${icon(option.icon)}</button>`)}</div>`;
}

/** For a share from 0 to 1, which is whole unless it is set. */
function slider(binding: Binding): unknown {
  const { canvas, property, value, isDisabled } = binding;
  const share = typeof value === 'number' && value >= 0 && value <= 1 ? value : 1;
  const text = value === MIXED ? say(canvas, 'mixed') : `${Math.round(share * 100)}%`;
  const slide = (event: Event): void => {
    const next = fieldOf(event).valueAsNumber;
    binding.set(next === 1 ? undefined : next, true);
  };
  // prettier-ignore
  return html`<label class="field slider"><span>${property.label}</span><input type="range" name=${property.key} min="0" max="1" step="0.05" aria-valuetext=${text} data-value=${share
    } ?disabled=${isDisabled} @input=${slide} @change=${() => binding.finish()}><span aria-hidden="true">${text}</span></label>`;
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
  if (type === 'paint') return paint(binding);
  if (type === 'toggles') return toggles(binding);
  if (type === 'slider') return slider(binding);
  if (type !== 'checkbox')
    return html`<label class="field ${isHalf ? 'half' : ''}"
      ><span>${label}</span>${(type === 'select' ? select : typed)(binding)}</label
    >`;
  // prettier-ignore
  return html`<label class="switch ${isHalf ? 'half' : ''}"><span>${label}</span><input type="checkbox" name=${key} data-value=${value === MIXED ? 'mixed' : value ? 'on' : ''} ?disabled=${isDisabled
    } @change=${(event: Event) => binding.set(fieldOf(event).checked)}></label>`;
}

/** Makes the controls show the model, also after an edit was refused. What is being typed is left alone. */
export function showValues(root: ShadowRoot, isTyping: boolean): void {
  for (const field of root.querySelectorAll<HTMLInputElement>('[data-value]:not(fieldset *)')) {
    const value = field.dataset.value!;
    if (field.type === 'checkbox') Object.assign(field, { checked: value === 'on', indeterminate: value === 'mixed' });
    else if (field.value !== value && !(isTyping && field === root.activeElement)) field.value = value;
  }
  for (const { style, dataset } of root.querySelectorAll<HTMLElement>('.swatch:not(fieldset *)')) {
    // What is no colour would leave the last one on show.
    style.color = '';
    style.color = dataset.color ?? '';
  }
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
