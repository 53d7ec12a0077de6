import { choice, flag, INVALID, line, numeric, size, text, type Field } from './fields.js';

const callback: Field = {
  expects: 'a function',
  syntax: 'text',
  read: (value) => (typeof value === 'function' ? value : INVALID),
};

/** The kinds of value that `checkedProperties` knows. A `Field` of your own gives `invalid` for what it cannot take. */
export const fieldTypes = { text, flag, size, line, callback, choice, numeric, invalid: INVALID } as const;
