import { getField } from './json.js';
import { walkLongJson } from './json-walker.js';
import { checkRecordCount } from './limits.js';

/** Where a format keeps its nodes and edges in a JSON value. */
export interface RecordPlaces {
  /** The value itself is one. */
  isRecord?: boolean;
  /** In the fields with these names. */
  fields?: Record<string, RecordPlaces>;
  /** In each item of a list, or each other field of an object. */
  members?: RecordPlaces;
}

export const RECORD_LIST: RecordPlaces = { members: { isRecord: true } };
export const NODES_AND_EDGES: RecordPlaces = { fields: { nodes: RECORD_LIST, edges: RECORD_LIST } };

/** Refuses JSON text with too many records, without parsing it. */
export function checkRecordsIn(text: string, root: RecordPlaces): void {
  walkLongJson(text, (walker) => {
    let count = 0;
    const visit = (places: RecordPlaces | undefined): void => {
      if (places?.isRecord) checkRecordCount(++count);
      if (!places?.fields && !places?.members) return walker.skipValue();
      const { fields = {}, members } = places;
      walker.forEachMember((key) => visit((getField(fields, key ?? '') as RecordPlaces | undefined) ?? members));
    };
    visit(root);
  });
}
