export type Attributes = Map<string, string>;

/** What an attribute takes in memory beside its text, in characters. */
const OVERHEAD = 24;

function sizeOf(attributes: Attributes): number {
  let size = 0;
  for (const [name, value] of attributes) size += name.length + value.length + OVERHEAD;
  return size;
}

/** Defaults as they stood at one point in a file. They never change, so all that is made there can share them. */
export interface Defaults {
  readonly attributes: Attributes;
  readonly size: number;
}

export const NO_DEFAULTS: Defaults = { attributes: new Map(), size: 0 };

export function defaultsWith(earlier: Defaults, added: Attributes): Defaults {
  const attributes = new Map(earlier.attributes);
  for (const [name, value] of added) attributes.set(name, value);
  return { attributes, size: sizeOf(attributes) };
}

/** The attributes of a node or an edge, not yet read: a file may turn out to have too many records to keep them. */
export interface Unread {
  defaults: Defaults;
  /** Where its own lists begin in the text. */
  offsets: number[] | undefined;
}
