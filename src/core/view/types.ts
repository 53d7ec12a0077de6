import { quote, type Report } from '../model/errors.js';
import { getField, isObject, sameJson, type Fields } from '../model/json.js';
import type { PortOrigin } from '../model/ports.js';
import { readRecord } from '../model/read-record.js';
import type { EdgeRecord, NodeRecord, PortRecord, RecordKind, RecordOf } from '../model/records.js';
import type { Completer } from '../model/store.js';
import { ComputedPorts } from './computed-ports.js';
import type { DataField } from './data-field.js';
import { readTemplate, textAt } from './templates.js';

/** What a type's `render` is given besides the record. */
export interface RenderContext<R> {
  /** The `<flow-node>` or `<flow-edge>` that the content goes in. It stays the same until `signal` aborts. */
  element: HTMLElement;
  /** Aborts when the content is thrown away. */
  signal: AbortSignal;
  /** Changes fields of the record, as an edit like any other. */
  update(patch: Partial<R>): void;
  /** For content that comes later: until `filled` resolves, the node is not measured and its ports count as unknown. */
  waitUntil(filled: PromiseLike<unknown>): void;
}

interface TypeOf<R> {
  /**
   * Returns a Lit template, a DOM node or text. It runs when the record comes into view, and when a field
   * other than its position changes.
   */
  render?(record: Readonly<R>, context: RenderContext<R>): unknown;
  /** Fields that a record of this type has unless it says otherwise. They are not saved in the document. */
  defaults?: Partial<Omit<R, 'id' | 'type'>>;
  /** The built-in fields that a `<flow-inspector>` leaves out, such as `shape`. A template lists them in `hide-fields`. */
  hideFields?: readonly string[];
}

export interface NodeType<Data = unknown> extends TypeOf<NodeRecord<Data>> {
  /**
   * Works out a node's ports from its record, so that they are known without rendering. An edit that takes one away
   * removes its edges in the same step.
   */
  ports?(node: Readonly<NodeRecord<Data>>): readonly PortRecord[];
  /** Once a node of this type has been in view, it is never culled. */
  keepAlive?: boolean;
  /** The keys of its `data` that a `<flow-inspector>` edits. */
  fields?: Readonly<Record<string, DataField>>;
}

export type EdgeType<Data = unknown> = TypeOf<EdgeRecord<Data>>;

/** A type with its defaults checked, whether a template or a definition gave it. */
export interface KnownType {
  template?: HTMLTemplateElement;
  definition?: NodeType & EdgeType;
  defaults: Fields;
  hasDefaults: boolean;
  /** The ports in its template. */
  ports: readonly PortRecord[];
  /** The first `data-text` in its template. */
  titlePath?: string;
  keepAlive: boolean;
}

/** Where a node's title usually is, for the painter, which cannot run `render`. */
const TITLE_PATHS = ['label', 'data.label', 'data.title', 'data.name'];

/** The canvas's node and edge types, and what they add to a record. */
export class Types {
  definitions: Record<RecordKind, Readonly<Record<string, object>>> = { node: {}, edge: {} };
  private templates = new Map<string, HTMLTemplateElement>();
  private known = { node: new Map<string, KnownType | undefined>(), edge: new Map<string, KnownType | undefined>() };
  /** The ports found in each node's rendered content. They count on while the node is culled. */
  private readonly renderedPorts = new Map<string, readonly PortRecord[]>();
  private readonly computed: ComputedPorts;

  constructor(private readonly report: Report) {
    this.computed = new ComputedPorts(report);
  }

  /** Returns whether they differ from those before. */
  define(kind: RecordKind, definitions: Readonly<Record<string, object>>): boolean {
    const [before, after] = [Object.entries(this.definitions[kind]), Object.entries(definitions)];
    this.definitions[kind] = { ...definitions };
    if (before.length === after.length && before.every(([name, type]) => definitions[name] === type)) return false;
    this.known[kind].clear();
    this.computed.clear();
    return true;
  }

  /** Returns whether they differ from those before. */
  setTemplates(templates: readonly HTMLTemplateElement[]): boolean {
    const before = [...this.templates.values()];
    this.templates = new Map(templates.map((template) => [template.dataset.type!, template]));
    const after = [...this.templates.values()];
    if (before.length === after.length && before.every((template, index) => template === after[index])) return false;
    this.known.node.clear();
    this.known.edge.clear();
    this.computed.clear();
    return true;
  }

  of(kind: RecordKind, { type }: { type?: string }): KnownType | undefined {
    if (type === undefined) return undefined;
    const known = this.known[kind];
    if (!known.has(type)) known.set(type, this.read(kind, type));
    return known.get(type);
  }

  hasContent(kind: RecordKind, record: { type?: string }): boolean {
    const type = this.of(kind, record);
    return !!(type?.template ?? type?.definition?.render);
  }

  titleOf(node: NodeRecord): string {
    const bound = this.of('node', node)?.titlePath;
    for (const path of bound ? [bound, ...TITLE_PATHS] : TITLE_PATHS) {
      const text = textAt(node, path);
      if (text) return text;
    }
    return '';
  }

  readonly knowsPortsOf = (node: NodeRecord): boolean => {
    const type = this.of('node', node);
    if (type?.definition?.ports) return !!this.computedPortsOf(node, type);
    return !type?.definition?.render || !!type.defaults.ports || this.renderedPorts.has(node.id);
  };

  readonly originOfPort = (node: NodeRecord, name: string): PortOrigin | undefined => {
    const type = this.of('node', node);
    const isIt = (port: PortRecord): boolean => port.name === name;
    if (type && this.computedPortsOf(node, type)?.some(isIt)) return 'function';
    return type && this.contentPortsOf(node).some(isIt) ? 'content' : undefined;
  };

  /** Returns whether this was news. */
  setRenderedPorts(node: NodeRecord, ports: readonly PortRecord[]): boolean {
    const before = this.renderedPorts.get(node.id) ?? (this.knowsPortsOf(node) ? this.contentPortsOf(node) : undefined);
    if (sameJson(before, ports)) return false;
    this.renderedPorts.set(node.id, ports);
    return true;
  }

  forget(id: string): void {
    this.renderedPorts.delete(id);
    this.computed.forget(id);
  }

  readonly complete: Completer = <Kind extends RecordKind>(kind: Kind, record: RecordOf[Kind]) => {
    const type = this.of(kind, record);
    if (!type) return record;
    const whole = withDefaults(record, type) as RecordOf[Kind] & NodeRecord;
    const inContent = kind === 'node' ? this.contentPortsOf(whole) : [];
    if (kind === 'node' && type.definition?.ports) {
      const computed = this.computedPortsOf(record, type) ?? [];
      this.computed.share(record, whole);
      if (computed.length) whole.ports = withComputed(whole.ports ?? [], computed, inContent);
    }
    if (inContent.length) {
      const listed = whole.ports;
      const unlisted = inContent.filter(({ name }) => !listed?.some((port) => port.name === name));
      whole.ports = listed ? (unlisted.length ? [...listed, ...unlisted] : listed) : (inContent as PortRecord[]);
    }
    return whole;
  };

  private computedPortsOf(node: NodeRecord, type: KnownType): readonly PortRecord[] | undefined {
    const { definition } = type;
    return definition?.ports && this.computed.of(node, () => definition.ports!(withDefaults(node, type)));
  }

  private contentPortsOf(node: NodeRecord): readonly PortRecord[] {
    return this.renderedPorts.get(node.id) ?? this.of('node', node)?.ports ?? [];
  }

  private read(kind: RecordKind, name: string): KnownType | undefined {
    const definition = getField(this.definitions[kind], name) as KnownType['definition'];
    const template = definition?.render ? undefined : this.templates.get(name);
    if (!definition && !template) return undefined;
    const report: Report = ({ code, message }) =>
      this.report({ code, message: message.replace(/^\w+ ""/, `The defaults of type ${quote(name)}`) });
    const written = template && readTemplate(template, kind, this.report);
    const defaults: Fields = { ...readRecord(kind, '', { ...written?.defaults, ...definition?.defaults }, report) };
    const ports = readRecord('node', '', { ports: written?.ports }, report).ports ?? [];
    const keepAlive = definition?.keepAlive ?? template?.hasAttribute('keep-alive') ?? false;
    const titlePath = template?.content.querySelector<HTMLElement>('[data-text]')?.dataset.text;
    // The record that they were read as has an id.
    const hasDefaults = Object.keys(defaults).length > 1;
    return { template, definition, defaults, hasDefaults, ports, titlePath, keepAlive };
  }
}

function withDefaults<R extends { data?: unknown }>(record: R, { defaults, hasDefaults }: KnownType): R {
  const whole = hasDefaults ? { ...defaults, ...record } : { ...record };
  if (defaults.data !== undefined && record.data !== undefined) whole.data = mergeData(defaults.data, record.data);
  return whole;
}

/** The computed ports come first. The element that content has for one adds to it, and a listed one takes its place. */
function withComputed(
  listed: readonly PortRecord[],
  computed: readonly PortRecord[],
  inContent: readonly PortRecord[],
): PortRecord[] {
  if (!listed.length && !inContent.length) return computed as PortRecord[];
  const ports = new Map(computed.map((port) => [port.name, port]));
  for (const port of inContent) if (ports.has(port.name)) ports.set(port.name, { ...port, ...ports.get(port.name) });
  for (const port of listed) ports.set(port.name, port);
  return [...ports.values()];
}

/** A record's `data` fills in over its type's, key by key. */
function mergeData(defaults: unknown, own: unknown): unknown {
  return isObject(defaults) && isObject(own) ? { ...defaults, ...own } : own;
}
