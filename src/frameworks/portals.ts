import type { EdgeRecord, NodeRecord, RecordKind } from '../core/model/records.js';
import type { EdgeType, NodeType, RenderContext } from '../core/view/types.js';
import { isShallowEqual } from './props.js';

/** What the component of a node type is given. */
export interface NodeComponentProps<Data = unknown> {
  /** Its record, as of the last change other than a move. */
  node: Readonly<NodeRecord<Data>>;
  /** Changes fields of the record, as an edit like any other. */
  update: (patch: Partial<NodeRecord<Data>>) => void;
}

/** What the component of an edge type is given. It is shown as the edge's label. */
export interface EdgeComponentProps<Data = unknown> {
  edge: Readonly<EdgeRecord<Data>>;
  update: (patch: Partial<EdgeRecord<Data>>) => void;
}

/** By each type's name: a component, or a type's definition with a `component` in place of `render`. */
export type TypesOf<Component, Type extends NodeType<never> | EdgeType<never> | object> = Readonly<
  Record<string, Component | (Type & { component?: Component })>
>;

/** A component that is to be shown in an element of the kit's. */
export interface Portal<Component> {
  key: number;
  element: HTMLElement;
  component: Component;
  props: NodeComponentProps | EdgeComponentProps;
}

const DEFINITION_KEYS = ['component', 'render', 'defaults', 'fields', 'hideFields', 'keepAlive', 'ports'];

/** Some frameworks' components are plain objects too, but with other keys. */
function isDefinition(entry: unknown): entry is { component?: unknown } {
  if (typeof entry !== 'object' || !entry) return false;
  const keys = Object.keys(entry);
  return keys.every((key) => DEFINITION_KEYS.includes(key));
}

/** Turns types made of components into the kit's, and keeps the list of the components that are in view. */
export class Portals<Component> {
  private readonly open = new Map<HTMLElement, Portal<Component>>();
  private readonly made = new Map<string, { entry: unknown; type: object }>();
  private shown: Promise<void> | undefined;
  private keys = 0;

  /** `show` has the framework render them all, and resolves once it has. */
  constructor(private readonly show: (portals: Portal<Component>[]) => unknown) {}

  /** An entry that is as before gives the same type, so that an object written inline renders nothing again. */
  typesFor(kind: RecordKind, entries: Readonly<Record<string, unknown>> = {}): Record<string, object> {
    const typeFor = (name: string, entry: unknown): object => {
      const known = this.made.get(`${kind} ${name}`);
      if (known && (known.entry === entry || (isDefinition(entry) && isShallowEqual(known.entry, entry))))
        return known.type;
      const { component, ...rest } = isDefinition(entry) ? entry : { component: entry };
      const render = (record: object, context: RenderContext<object>): void =>
        this.put(component as Component, kind, record, context);
      const type = component ? { ...rest, render } : rest;
      this.made.set(`${kind} ${name}`, { entry, type });
      return type;
    };
    return Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, typeFor(name, entry)]));
  }

  private put(component: Component, kind: RecordKind, record: object, context: RenderContext<object>): void {
    const { element } = context;
    const known = this.open.get(element);
    if (!known) context.signal.addEventListener('abort', () => this.open.delete(element) && void this.showSoon());
    const update = known?.props.update ?? ((patch: object): void => context.update(patch));
    const props = { [kind]: record, update } as unknown as Portal<Component>['props'];
    const key = known?.component === component ? known.key : ++this.keys;
    this.open.set(element, { key, element, component, props });
    context.waitUntil(this.showSoon());
  }

  /** Once for all that a frame brings, and before that frame is painted. */
  private showSoon(): Promise<void> {
    return (this.shown ??= Promise.resolve().then(async () => {
      this.shown = undefined;
      await this.show([...this.open.values()]);
    }));
  }
}
