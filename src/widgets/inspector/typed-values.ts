import { isSafeLink, type FlowCanvas } from '../../extend.js';
import { say } from '../base/words.js';
import type { Property } from './property.js';

/** `mayGoOn` if more typing could still make a good value of it, as of the 1 in 12. */
export type Typed = { value: unknown } | { problem: string; mayGoOn: boolean };

/** The value that a field's text stands for, or why it is none. An empty field unsets its property. */
export function readTyped(canvas: FlowCanvas, { type, range, label: name }: Property, field: HTMLInputElement): Typed {
  const text = type === 'text' || type === 'textarea' ? field.value : field.value.trim();
  if (type === 'number') {
    const [min = -Infinity, max = Infinity] = range ?? [];
    const number = field.validity.badInput ? NaN : Number(text);
    if (!text && !field.validity.badInput) return { value: undefined };
    if (number >= min && number <= max) return { value: number };
    const problem = say(canvas, range ? 'not-in-range' : 'not-a-number', { name, min, max });
    return { problem, mayGoOn: !(number > max || number < 0) };
  }
  if (!text) return { value: undefined };
  if (type === 'link' && !isSafeLink(text)) return { problem: say(canvas, 'not-a-link'), mayGoOn: false };
  if (type !== 'paint') return { value: text };
  // People copy hex colours from tools that leave the sign out.
  const color = /^[\da-f]{6}$/i.test(text) ? `#${text}` : text;
  return CSS.supports('color', color)
    ? { value: color }
    : { problem: say(canvas, 'not-a-color', { name }), mayGoOn: true };
}
