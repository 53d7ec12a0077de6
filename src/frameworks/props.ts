import { attributeName } from '../core/view/attributes.js';
import { loadUntilDone } from '../core/view/load-until-done.js';

/** What a wrapper needs to know of an element. */
export interface ElementSpec {
  tag: string;
  /** The properties that have an attribute. */
  attributes: readonly string[];
  /** Those that have none, since they hold functions. */
  properties: readonly string[];
  events: readonly string[];
  /** Fetches the element's definition, if that is not in the core. */
  load?: () => Promise<unknown>;
}

/** The properties of an element that its spec names. */
export type PropsOf<Element, Spec extends ElementSpec> = Partial<
  Pick<Element, Spec['attributes' | 'properties'][number] & keyof Element>
>;
export type EventsOf<Spec extends ElementSpec> = Pick<
  HTMLElementEventMap,
  Spec['events'][number] & keyof HTMLElementEventMap
>;

export type Props = Readonly<Record<string, unknown>>;

/** On a server's markup these would start a load or a layout that the hydrated app's props then race with. */
const CLIENT_ONLY = ['src', 'persist', 'layout'];

/** Resolves once the element's definition is there. */
export async function loadDefinition(element: Element, { tag, load }: ElementSpec): Promise<void> {
  if (load) await loadUntilDone(element.ownerDocument, `<${tag}>`, load);
}

function textOf(name: string, value: unknown): string | undefined {
  if (name === 'data') return JSON.stringify(value);
  if (value == null || value === false) return undefined;
  if (value === true) return '';
  return typeof value === 'string' || typeof value === 'number' ? String(value) : JSON.stringify(value);
}

/** The attributes that say what the props do. Being text, they hold no framework's proxy, and a server can write them. */
export function attributesOf(spec: ElementSpec, props: Props): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const name of spec.attributes) {
    const value = props[name];
    const text = value === undefined ? undefined : textOf(name, value);
    if (text !== undefined) attributes[attributeName(name)] = text;
  }
  return attributes;
}

/** The attributes for a server to render. */
export function serverAttributesOf(spec: ElementSpec, props: Props): Record<string, string> {
  const attributes = attributesOf(spec, props);
  if (/canvas|editor/.test(spec.tag)) for (const name of CLIENT_ONLY) delete attributes[name];
  return attributes;
}

/** The props that are neither the element's own nor among `also`, for the framework to pass on as it would. */
export function otherProps(spec: ElementSpec, props: Props, also: readonly string[] = []): Record<string, unknown> {
  const isOwn = (name: string): boolean =>
    spec.attributes.includes(name) || spec.properties.includes(name) || also.includes(name);
  return Object.fromEntries(Object.entries(props).filter(([name]) => !isOwn(name)));
}

export function isShallowEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, value]) => (b as Props)[key] === value);
}

/**
 * Writes to an element the props that differ from last time. It does not compare with the element, so a render
 * does not take back a drag in a canvas that owns its data.
 */
export class PropWriter {
  private attributes: Record<string, string> = {};
  private readonly properties: Record<string, unknown> = {};

  constructor(
    private readonly element: HTMLElement,
    private readonly spec: ElementSpec,
  ) {
    void loadDefinition(element, spec);
  }

  write(props: Props, attributes = attributesOf(this.spec, props)): void {
    const { element, properties } = this;
    // The store must be there by the time `persist` is.
    for (const name of this.spec.properties) {
      if (!isShallowEqual(properties[name], props[name])) Reflect.set(element, name, (properties[name] = props[name]));
    }
    for (const name in this.attributes) if (!(name in attributes)) element.removeAttribute(name);
    for (const [name, text] of Object.entries(attributes))
      if (text !== this.attributes[name] && text !== element.getAttribute(name)) element.setAttribute(name, text);
    this.attributes = attributes;
  }
}
