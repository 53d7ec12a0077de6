import { clamp, controlTextOf, html, nothing, type Control, type PortRecord } from '../../extend.js';
import type { FormField } from './fields.js';

// The kit's own controls. Each is the browser's field, styled as the node's drawing shows it.

/** A value that is none of the options is still shown, but cannot be chosen again. */
function renderOptions(control: Control, value: unknown): unknown {
  const text = controlTextOf({ ...control, options: [] }, value);
  const isListed = control.options.some((option) => String(option.value) === text);
  return [
    control.options.map((option) => html`<option value=${String(option.value)}>${option.label}</option>`),
    isListed ? nothing : html`<option value=${text} disabled hidden>${text}</option>`,
  ];
}

/** The canvas is one tab stop, so only the controls of the node that a person is working on are further ones. */
export function renderControl(port: PortRecord, control: Control, value: unknown, isTabStop: boolean): unknown {
  const { type, min, max, step } = control;
  const [label, tabIndex] = [port.label || port.name, isTabStop ? 0 : -1];
  const isNumeric = type === 'number' || type === 'range';
  // prettier-ignore
  const field = type === 'select'
    ? html`<select data-flow-control=${port.name} aria-label=${label} tabindex=${tabIndex}>${renderOptions(control, value)}</select>`
    : html`<input data-flow-control=${port.name} type=${type} aria-label=${label} tabindex=${tabIndex} min=${min ?? nothing} max=${max ?? nothing} step=${isNumeric ? (step ?? 'any') : nothing} autocomplete="off" spellcheck="false" dir=${type === 'text' ? 'auto' : nothing} />`;
  // prettier-ignore
  return html`<span class="control ${type}" part="control"><span class="bar"></span><span class="value" aria-hidden="true"></span>${field}</span>`;
}

/** Shows what the browser's field does not: a slider's bar and number, and a colour in any spelling. */
export function showLook(field: FormField, control: Control, value: unknown): void {
  const { type, min = 0, max = 0 } = control;
  const [bar, words] = field.parentElement!.children as unknown as [HTMLElement, HTMLElement];
  const share = type === 'range' ? clamp((Number(value) - min) / (max - min), 0, 1) || 0 : Number(type === 'color');
  bar.style.width = `${share * 100}%`;
  bar.style.backgroundColor = '';
  if (type === 'color') bar.style.backgroundColor = typeof value === 'string' ? value : '';
  words.textContent = type === 'range' ? controlTextOf(control, value) : '';
}
