/** Where `persist` keeps its text. `localStorage` is one; either method may also return a promise. */
export interface PersistStore {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, text: string): unknown;
}

/** `positions` keeps only where the nodes are, and the view. */
export type PersistScope = 'diagram' | 'positions';

export interface SaveOptions {
  /** Also writes over stored text that cannot be read. */
  overwrite?: boolean;
}
