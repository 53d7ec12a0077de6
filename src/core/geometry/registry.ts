export interface RegisterOptions {
  /** Replace what already has this name. Without it, a taken name throws. */
  overwrite?: boolean;
}

interface Shared {
  entries: Map<string, unknown>;
  listeners: Set<() => void>;
}

// Two copies of the script on a page share one set of elements, so they must share what is registered too.
const SHARED: unique symbol = Symbol.for('flow-elements.registry');
const shared: Shared = ((globalThis as { [SHARED]?: Shared })[SHARED] ??= {
  entries: new Map(),
  listeners: new Set(),
});

/** Calls `listener` whenever anything is registered. Returns its remover. */
export function onRegistration(listener: () => void): () => void {
  shared.listeners.add(listener);
  return () => shared.listeners.delete(listener);
}

/** Functions by name, so that a document can refer to them and stay plain JSON. */
export class Registry<Entry> {
  constructor(
    /** What the entries are, for messages: "port layout". */
    readonly kind: string,
    private readonly builtIn: Readonly<Record<string, Entry>>,
    /** The names, with spaces between, of the built-in entries that load on first use. */
    readonly laterNames = '',
  ) {}

  get(name: string): Entry | undefined {
    const registered = shared.entries.get(`${this.kind}:${name}`) as Entry | undefined;
    return registered ?? (Object.hasOwn(this.builtIn, name) ? this.builtIn[name] : undefined);
  }

  register(name: string, entry: Entry, options: RegisterOptions = {}): void {
    if (typeof entry !== 'function') throw new TypeError(`The ${this.kind} "${name}" must be a function.`);
    if ((this.get(name) || this.laterNames.split(' ').includes(name)) && !options.overwrite) {
      throw new Error(`A ${this.kind} named "${name}" exists already. Pass { overwrite: true } to replace it.`);
    }
    shared.entries.set(`${this.kind}:${name}`, entry);
    for (const listener of shared.listeners) listener();
  }
}
