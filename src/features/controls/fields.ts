import { clamp, controlTextOf, type Control } from '../../extend.js';

// Between a control's value and the form field that shows it.

export type FormField = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const FIELD_SELECTOR = ':is(input, select, textarea)[data-flow-control]';

/** A colour field takes no other spelling. */
const HEX_COLOR = /^#[\da-f]{6}$/i;

/** Whether a value is made of many keys in a field, so that only Enter or leaving it ends the edit. */
export function isTypedIn({ type }: FormField): boolean {
  return !/^(range|checkbox|color|select-one)$/.test(type);
}

/**
 * The value that a field holds, in which `undefined` is the default. While `isPartial`, an empty number or one that is
 * out of range gives nothing, since it may be on its way to a good one.
 */
export function readField(field: FormField, control: Control, isPartial: boolean): { value: unknown } | undefined {
  const { type, options, min = -Infinity, max = Infinity } = control;
  const text = field.value;
  if (field.type === 'checkbox') return { value: (field as HTMLInputElement).checked };
  if (type === 'select') return { value: options.find(({ value }) => String(value) === text)?.value ?? text };
  if (type !== 'number' && type !== 'range') return { value: text };
  if (field.validity.badInput || !Number.isFinite(Number(text))) return undefined;
  if (!text.trim()) return isPartial ? undefined : { value: undefined };
  const value = clamp(Number(text), min, max);
  return isPartial && value !== Number(text) ? undefined : { value };
}

export function writeField(field: FormField, control: Control, value: unknown): void {
  if (field.type === 'checkbox') return void ((field as HTMLInputElement).checked = !!value);
  const text = controlTextOf({ ...control, options: [] }, value);
  const isNumeric = field.type === 'number' || field.type === 'range';
  // A browser logs a warning for a value that its field cannot hold.
  const fits = isNumeric ? Number.isFinite(Number(text)) : field.type !== 'color' || HEX_COLOR.test(text);
  const shown = fits ? text : field.type === 'color' ? '#000000' : '';
  if (field.value !== shown) field.value = shown;
}
