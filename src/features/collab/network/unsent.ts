import * as Y from 'yjs';

/** An entry of one of the document's maps. */
export interface Unsent {
  map: Y.Map<unknown>;
  key: string;
  item: Y.Item;
}

/** The entries whose present value a server with this state vector lacks. */
export function unsentIn(doc: Y.Doc, stateVector: Uint8Array): Unsent[] {
  const known = Y.decodeStateVector(stateVector);
  return [...doc.store.clients].flatMap(([client, structs]) =>
    structs.flatMap((item) => {
      const isNew = item.id.clock + item.length > (known.get(client) ?? 0);
      if (!isNew || !(item instanceof Y.Item) || item.deleted || item.parentSub === null) return [];
      return { map: item.parent as Y.Map<unknown>, key: item.parentSub, item };
    }),
  );
}
