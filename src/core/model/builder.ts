import { schemas } from './fields.js';
import type { Fields } from './json.js';
import type { EdgeRecord, NodeRecord, PortRecord, RecordKind } from './records.js';

/** Sets one field. A flag needs no argument. */
type Setter<Value, Builder> = [Value] extends [boolean | undefined]
  ? (value?: boolean) => Builder
  : (value: Value) => Builder;

/** Has a method for each field of a node, besides these. */
export type NodeBuilder<Data = unknown> = {
  [Name in Exclude<keyof NodeRecord, 'id'>]: Setter<NodeRecord<Data>[Name], NodeBuilder<Data>>;
} & {
  at(x: number, y: number): NodeBuilder<Data>;
  size(width: number, height: number): NodeBuilder<Data>;
  port(name: string, fields?: Omit<PortRecord, 'name'>): NodeBuilder<Data>;
  add(): Readonly<NodeRecord<Data>>;
};

/** Has a method for each field of an edge, besides these. */
export type EdgeBuilder<Data = unknown> = {
  [Name in Exclude<keyof EdgeRecord, 'id'>]: Setter<EdgeRecord<Data>[Name], EdgeBuilder<Data>>;
} & {
  from(source: string, port?: string): EdgeBuilder<Data>;
  to(target: string, port?: string): EdgeBuilder<Data>;
  add(): Readonly<EdgeRecord<Data>>;
};

export function builder(kind: RecordKind, id: string | undefined, add: (record: object) => unknown): unknown {
  const record: Fields & { ports?: object[] } = { id };
  const set = (fields: Fields): unknown => Object.assign(record, fields) && methods;
  const methods: Fields = {
    at: (x: number, y: number) => set({ x, y }),
    size: (width: number, height: number) => set({ width, height }),
    port: (name: string, fields?: object) => set({ ports: [...(record.ports ?? []), { name, ...fields }] }),
    from: (source: string, sourcePort?: string) => set({ source, sourcePort }),
    to: (target: string, targetPort?: string) => set({ target, targetPort }),
    add: () => add(record),
  };
  for (const [name] of schemas[kind])
    methods[name] = (...given: unknown[]) => set({ [name]: given.length ? given[0] : true });
  return methods;
}
