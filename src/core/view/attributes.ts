import { messageOf } from '../model/errors.js';
import { INVALID, toNumber, type Field, type Schema } from '../model/fields.js';
import type { Fields } from '../model/json.js';

/** Stands in for the value of an attribute whose JSON does not parse. */
export class BrokenJson {
  constructor(readonly reason: string) {}
}

export function attributeName(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A field's value from its attribute. What is not valid is passed on as text, for the model to complain of. */
export function fromAttribute(field: Field, text: string | null): unknown {
  if (text === null) return undefined;
  if (field.spellings) return field.spellings.includes(text) || undefined;
  // Frameworks write `locked="false"` for a false value.
  if (field.syntax === 'flag') return text !== 'false';
  if (field.syntax === 'text') return text;
  if (!text.trim()) return undefined;
  if (field.syntax === 'number') {
    const value = field.read(toNumber(text) ?? text);
    return value === INVALID ? text : value;
  }
  if (field.syntax === 'strategy' && !/^\s*[{"]/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch (error) {
    return new BrokenJson(messageOf(error));
  }
}

export function writeAttribute(element: Element, name: string, field: Field, value: unknown): void {
  const text = toAttribute(field, value);
  if (text === null) element.removeAttribute(attributeName(name));
  else element.setAttribute(attributeName(name), text);
}

export function toAttribute(field: Field, value: unknown): string | null {
  if (value === undefined) return null;
  if (field.syntax === 'flag') return field.read(value) === true ? '' : null;
  const isBare =
    typeof value === 'string' && field.syntax !== 'json' && (field.syntax === 'text' || !/^\s*[{"]/.test(value));
  return isBare ? value : JSON.stringify(value);
}

/** The fields of an element that is not one of ours, or not yet: a template, or a port inside one. */
export function fieldsFromAttributes(schema: Schema, element: Element): Fields {
  const fields: Fields = {};
  for (const [name, field] of schema) {
    const value = fromAttribute(field, element.getAttribute(attributeName(name)));
    if (value !== undefined) fields[name] = value;
  }
  return fields;
}

/** `fields` without those whose JSON is broken, each of which is complained of. */
export function withoutBrokenJson(fields: Fields, complain: (complaint: string) => void): Fields {
  const sound = { ...fields };
  for (const name in fields) {
    const value = fields[name];
    if (!(value instanceof BrokenJson)) continue;
    complain(`${attributeName(name)} is not valid JSON: ${value.reason}`);
    delete sound[name];
  }
  return sound;
}
