import type { NodeRecord } from '../../../extend.js';

/** A shape as a palette offers it. All but `name` and `keywords` are fields of the node that it adds. */
export interface SetItem extends Partial<NodeRecord> {
  name: string;
  /** Further words that it is found by. */
  keywords?: string;
}
