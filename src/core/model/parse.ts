import type { Viewport } from '../geometry/viewport.js';
import { textOfBytes } from './bytes.js';
import { decodeJson } from './decode.js';
import { FlowError, quote, raise, type Problem, type Report } from './errors.js';
import { toNumber, toText } from './fields.js';
import { IdMaker } from './ids.js';
import { frozenCopy, isObject, sameJson, thawedCopy, type Fields } from './json.js';
import { checkRecordCount, MAX_DEPTH, tooDeep } from './limits.js';
import { describe, readRecord } from './read-record.js';
import type { Diagram, NodeRecord, RecordKind, RecordOf } from './records.js';

export interface ParseOptions {
  /**
   * Told of each bad field and repeated id. With it, the rest of the diagram is read: a bad value moves
   * to the record's `invalid` field, and a repeated id gets a suffix. Without it, the first one throws.
   */
  onProblem?: (problem: Problem) => void;
}

/** Finds the record that already has an id, so that equal input need not be read again. */
type Lookup = <Kind extends RecordKind>(kind: Kind, id: string) => RecordOf[Kind] | undefined;

const VERSION = 1;

function unreadable(message: string): FlowError {
  return new FlowError('invalid-diagram', message);
}

function checkVersion(given: unknown): void {
  const version = toNumber(given ?? VERSION);
  if (version === VERSION) return;
  if (version === undefined || version < VERSION) throw unreadable(`version must be ${VERSION}, not ${quote(given)}.`);
  const message = `The diagram has version ${version}, and this flow-elements reads version ${VERSION}. Update it.`;
  throw new FlowError('newer-version', message);
}

function listAt(document: Fields, name: 'nodes' | 'edges'): Fields[] {
  const list = document[name] ?? [];
  if (!Array.isArray(list)) throw unreadable(`${name} must be a list, not ${quote(list)}.`);
  checkRecordCount(list.length);
  const bad = list.findIndex((item) => !isObject(item) || (item.id != null && toText(item.id) === undefined));
  if (bad < 0) return list as Fields[];
  const item: unknown = list[bad];
  if (isObject(item)) throw unreadable(`${name}[${bad}]: id must be text or a number, not ${quote(item.id)}.`);
  throw unreadable(`${name}[${bad}] must be an object, not ${quote(item)}.`);
}

function readViewport(given: unknown, report: Report): Viewport | undefined {
  if (given == null) return undefined;
  const [x, y, zoom] = isObject(given) ? [given.x ?? 0, given.y ?? 0, given.zoom ?? 1].map(toNumber) : [];
  if (x !== undefined && y !== undefined && zoom !== undefined && zoom > 0) return { x, y, zoom };
  report({ code: 'invalid-field', message: 'viewport must have numbers for x and y, and a zoom above zero.' });
  return undefined;
}

/** A circle of parents is a flaw that the canvas reports. Only a chain that is really too long is refused. */
function checkNesting(nodes: readonly NodeRecord[]): void {
  const parents = new Map<string, string>();
  for (const { id, parent } of nodes) if (parent !== undefined) parents.set(id, parent);
  for (const id of parents.keys()) {
    const chain = [id];
    for (let at = parents.get(id); at !== undefined && chain.length <= MAX_DEPTH; at = parents.get(at)) chain.push(at);
    if (chain.length > MAX_DEPTH && new Set(chain).size === chain.length) throw tooDeep(describe('node', id), id);
  }
}

/** `parseDiagram` for the kit's own use: the records are frozen, and those that `known` has already are reused. */
export function readDocument(input: unknown, report: Report, known?: Lookup): Diagram {
  const document = decodeJson(input);
  if (!isObject(document) || 'byteLength' in document)
    throw unreadable(`A diagram must be an object with nodes and edges, not ${quote(document)}.`);
  const { version, nodes: givenNodes, edges: givenEdges, viewport: givenViewport, meta, ...unknown } = document;
  checkVersion(version);
  const strangers = Object.keys(unknown);
  if (strangers.length && !givenNodes && !givenEdges && !version) {
    throw unreadable(
      `This is not a diagram: it has no nodes or edges, but ${strangers.slice(0, 3).map(quote).join(', ')}.`,
    );
  }
  if (meta != null && !isObject(meta)) throw unreadable(`meta must be an object, not ${quote(meta)}.`);
  const lists = { node: listAt(document, 'nodes'), edge: listAt(document, 'edges') };
  checkRecordCount(lists.node.length + lists.edge.length);

  const used = new Set<string>();
  // Most documents name every record once, and so never pay for this set.
  let given: Set<string | undefined> | undefined;
  const ids = new IdMaker((id) => {
    given ??= new Set([...lists.node, ...lists.edge].map((record) => toText(record.id)));
    return given.has(id) || used.has(id);
  });
  const readAll = <Kind extends RecordKind>(kind: Kind): RecordOf[Kind][] =>
    lists[kind].map((record) => {
      let id = toText(record.id) ?? ids.for(kind, record);
      if (used.size === used.add(id).size) {
        report({ code: 'duplicate-id', message: `${describe(kind, id)}: another node or edge has this id.`, id });
        used.add((id = ids.like(id)));
      }
      const existing = known?.(kind, id);
      return existing && sameJson(existing, record) ? existing : readRecord(kind, id, record, report);
    });

  const diagram: Diagram = { version: VERSION, nodes: readAll('node'), edges: readAll('edge') };
  checkNesting(diagram.nodes);
  const viewport = readViewport(givenViewport, report);
  if (viewport) diagram.viewport = viewport;
  if (meta && Object.keys(meta).length) diagram.meta = frozenCopy(meta) as Fields;
  return { ...diagram, ...(frozenCopy(unknown) as Fields) };
}

/**
 * Reads a diagram from an object, JSON text, or the bytes of a JSON file in UTF-8 or UTF-16.
 * References are not followed: an edge to a missing node is kept as it is.
 * @throws {FlowError} If it cannot be read, is past a limit, or has a newer version.
 */
export function parseDiagram<N = unknown, E = unknown>(input: unknown, options: ParseOptions = {}): Diagram<N, E> {
  return thawedCopy(readDocument(textOfBytes(input), options.onProblem ?? raise)) as Diagram<N, E>;
}
