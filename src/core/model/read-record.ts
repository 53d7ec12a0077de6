import { FlowError, quote, raise, type Report } from './errors.js';
import { INVALID, schemas, toText, type Schema } from './fields.js';
import { IdMaker } from './ids.js';
import { frozenCopy, isObject, sameJson, setField, type Fields } from './json.js';
import { EDGE_ENDS, type PortRecord, type RecordKind, type RecordOf } from './records.js';

/** Says what is wrong, in words that follow the record's name. */
type Complain = (code: string, complaint: string) => void;

/** Sets aside a value that its field cannot take, under `invalid`, so that the next save still holds it. */
function setAside(record: Fields, name: string, value: unknown): void {
  record.invalid = frozenCopy({ ...(isObject(record.invalid) && record.invalid), [name]: value });
}

/** A copy of `input` with `identity` as its `key`, and each other field in its stored form. */
function readFields(schema: Schema, input: Fields, key: 'id' | 'name', identity: string, complain: Complain): Fields {
  // Most input is in that form already, and copying it whole is far quicker than field by field.
  const record =
    input[key] === identity ? { ...input } : Object.assign({ [key]: identity, ...input }, { [key]: identity });
  let rejected: string[] | undefined;
  for (const name in record) {
    if (name === key) continue;
    const given = record[name];
    const field = schema.get(name);
    let value = !field ? frozenCopy(given) : given == null && !field.takesAny ? undefined : field.read(given);
    if (value === INVALID) value = void (rejected ??= []).push(name);
    if (value === undefined) delete record[name];
    else if (!Object.is(value, given)) setField(record, name, value);
  }
  if (!rejected) return record;
  for (const name of rejected) {
    complain('invalid-field', `${name} must be ${schema.get(name)!.expects}, not ${quote(input[name])}.`);
    setAside(record, name, input[name]);
  }
  return record;
}

/** The ports read last. Nodes in a row tend to have the same, and then share one list. */
let lastPorts: readonly PortRecord[] = [];

function readPorts(list: readonly unknown[], node: Fields, complain: Complain): readonly PortRecord[] {
  if (sameJson(lastPorts, list)) return lastPorts;
  const inputs = Array.from(list, (item) => (isObject(item) ? item : { name: toText(item) ?? item }));
  const given = new Set(inputs.map((input) => toText(input.name)));
  const ports = new Map<string, PortRecord>();
  const names = new IdMaker((name) => given.has(name) || ports.has(name));
  for (const input of inputs) {
    let name = toText(input.name);
    if (name === undefined && input.name != null) {
      complain('invalid-field', `a port's name must be text, not ${quote(input.name)}.`);
      setAside(node, 'ports', list);
    } else if (name !== undefined && ports.has(name)) {
      complain('duplicate-port', `two ports are named ${quote(name)}.`);
      name = names.like(name);
    }
    name ??= names.like(toText(schemas.port.get('kind')!.read(input.kind)) ?? 'port');
    const port = readFields(schemas.port, input, 'name', name, (code, text) =>
      complain(code, `port ${quote(name)}: ${text}`),
    );
    ports.set(name, Object.freeze(port) as unknown as PortRecord);
  }
  return (lastPorts = Object.freeze([...ports.values()]));
}

/** Lets `source` and `target` hold a point, as `[x, y]` or `{ x, y }`. */
function withPointEnds(input: Fields): Fields {
  let edge = input;
  for (const { node, point } of EDGE_ENDS) {
    const end = input[node];
    if (typeof end === 'object' && end && !input[point] && schemas.edge.get(point)!.read(end) !== INVALID) {
      edge = { ...edge, [node]: undefined, [point]: end };
    }
  }
  return edge;
}

export function describe(kind: RecordKind, id: string): string {
  return `${kind === 'node' ? 'Node' : 'Edge'} ${quote(id)}`;
}

/**
 * Turns loose input into a frozen record in its one stored form. What it cannot take, it reports and sets aside.
 * @throws {FlowError} For such a value, if there is no `report`.
 */
export function readRecord<Kind extends RecordKind>(
  kind: Kind,
  id: string,
  input: object,
  report: Report = raise,
): RecordOf[Kind] {
  const complain: Complain = (code, complaint) => report({ code, message: `${describe(kind, id)}: ${complaint}`, id });
  try {
    const { source, target } = input as Fields;
    const hasPoint = kind === 'edge' && (typeof source === 'object' || typeof target === 'object');
    const record = readFields(
      schemas[kind],
      hasPoint ? withPointEnds(input as Fields) : (input as Fields),
      'id',
      id,
      complain,
    );
    if (kind === 'node' && Array.isArray(record.ports)) {
      if (record.ports.length) record.ports = readPorts(record.ports, record, complain);
      // On a node with a type, an empty list says something: none of the type's ports.
      else if (record.type !== undefined) record.ports = Object.freeze([]);
      else delete record.ports;
    }
    return Object.freeze(record) as unknown as RecordOf[Kind];
  } catch (error) {
    if (!(error instanceof FlowError) || error.id !== undefined) throw error;
    throw new FlowError(error.code, `${describe(kind, id)}: ${error.message}`, id);
  }
}
