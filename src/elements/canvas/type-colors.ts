import { INVALID, type Field } from '../../core/model/fields.js';
import { isObject } from '../../core/model/json.js';

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.trim() || 'true');
  } catch {
    return INVALID;
  }
}

function isColor(value: unknown): boolean {
  return typeof value === 'string' && (typeof CSS === 'undefined' || CSS.supports('color', value));
}

/** Reads the canvas's `typeColors`. Its attribute is a flag that may hold JSON. */
export const typeColors: Field = {
  expects: 'true, or an object with a CSS colour for each type',
  syntax: 'text',
  read(given) {
    const value = typeof given === 'string' ? parsed(given) : given;
    if (typeof value === 'boolean') return value;
    return isObject(value) && Object.values(value).every(isColor) ? Object.freeze({ ...value }) : INVALID;
  },
};
