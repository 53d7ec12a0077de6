import type { DataField, EdgeRecord, NodeRecord } from '../../extend.js';

export type AnyRecord = Readonly<NodeRecord & EdgeRecord>;

/** One thing that can be edited, on all of some records at once. */
export interface Property {
  key: string;
  label: string;
  /** A `paint` is any CSS colour, and `toggles` are a button for each option, of which at most one is pressed. */
  type: NonNullable<DataField['type']> | 'paint' | 'toggles' | 'slider' | 'link';
  options?: { value: unknown; label: string; icon?: string }[];
  /** The least and the most that a number may be. */
  range?: readonly [min: number, max: number];
  /** The heading that it is under. Default: none. */
  section?: 'data' | 'text' | 'box';
  render?: DataField['render'];
  /** It takes half a row. */
  isHalf?: boolean;
  /** `shown` has its defaults filled in, and `own` is as the document has it. */
  read(shown: AnyRecord): unknown;
  patch(value: unknown, shown: AnyRecord, own: AnyRecord): object;
}
