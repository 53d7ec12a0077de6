import { frozenCopy, isObject } from './json.js';
import { MAX_NUMBER } from './limits.js';
import type { EdgeRecord, NodeRecord, PortRecord } from './records.js';

/** What a field's `read` returns for a value that it cannot take. */
export const INVALID: unique symbol = Symbol('invalid');

/** How one field of a record is read. The same table serves documents, edits and attributes. */
export interface Field {
  /** Completes "must be …". */
  expects: string;
  /** How an attribute spells it. A `strategy` is a bare name or JSON. */
  syntax: 'text' | 'number' | 'flag' | 'json' | 'strategy';
  /** It takes any JSON as it is, even `null`. */
  takesAny?: boolean;
  /** @internal The only texts of its attribute that turn a flag on. Default: all but `false`. */
  spellings?: readonly string[];
  /** Gives the value in its one stored form, `undefined` for the default, or `INVALID`. */
  read(value: unknown): unknown;
}

export type Schema = ReadonlyMap<string, Field>;

/** Takes a number, or text that spells one. */
export function toNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  return typeof number === 'number' && Math.abs(number) <= MAX_NUMBER ? number + 0 : undefined;
}

/** Text as it is, a number as text, and nothing for any other value. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'number' && Number.isFinite(value) ? String(value) : undefined;
}

function toPoint(value: unknown): unknown {
  const given = Array.isArray(value) ? { x: value[0] as unknown, y: value[1] as unknown } : value;
  if (!isObject(given)) return INVALID;
  const [x, y] = [toNumber(given.x), toNumber(given.y)];
  return x === undefined || y === undefined ? INVALID : frozenCopy({ ...given, x, y });
}

export function numeric(expects: string, accept: (value: number) => boolean, byDefault?: number): Field {
  const read = (value: unknown): unknown => {
    const number = toNumber(value);
    if (number === undefined || !accept(number)) return INVALID;
    return number === byDefault ? undefined : number;
  };
  return { expects, syntax: 'number', read };
}

export function choice(options: readonly string[], byDefault?: string): Field {
  const read = (value: unknown): unknown => {
    const option = typeof value === 'string' ? value.trim().toLowerCase() : '';
    if (!options.includes(option)) return INVALID;
    return option === byDefault ? undefined : option;
  };
  return { expects: `one of ${options.join(', ')}`, syntax: 'text', read };
}

function listOf(expects: string, readItem: (value: unknown) => unknown): Field {
  const read = (value: unknown): unknown => {
    const items = Array.isArray(value) ? Array.from(value, (item) => readItem(item)) : [INVALID];
    if (items.includes(INVALID)) return INVALID;
    return items.length ? Object.freeze(items) : undefined;
  };
  return { expects: `a list of ${expects}`, syntax: 'json', read };
}

export const text: Field = { expects: 'text', syntax: 'text', read: (value) => toText(value) ?? INVALID };
const number = numeric('a number (within a billion of zero)', () => true);
const offset = numeric(number.expects, () => true, 0);
export const size = numeric('a number from zero to a billion', (value) => value >= 0);
const count = numeric('a whole number, zero or more', (value) => value >= 0 && Number.isInteger(value));
const json: Field = { expects: 'JSON', syntax: 'json', read: (value) => frozenCopy(value) };
/** Whoever uses it checks it. */
export const namesOrJson: Field = { ...json, syntax: 'strategy' };
const point: Field = { expects: 'a point with x and y', syntax: 'json', read: toPoint };

export const flag: Field = {
  expects: 'true or false',
  syntax: 'flag',
  read(value) {
    if (value === true || value === 'true' || value === 1) return true;
    return value === false || value === 'false' || value === 0 ? undefined : INVALID;
  },
};

/**
 * Stored records may have a use of their own for the name of a field that came later, so it keeps any value as it is.
 * Whoever uses it ignores what it cannot take. A flag is on only if `true`.
 */
const lenient = (syntax: Field['syntax']): Field => ({ ...json, syntax, takesAny: true });

/** Saved markup may have its own use for the attribute too, as in `page="intro"`. */
const lenientFlag = (name: string): Field => ({ ...lenient('flag'), spellings: ['', 'true', name] });

const length: Field = {
  expects: 'a number or a percentage',
  syntax: 'number',
  read(value) {
    const isPercentage = typeof value === 'string' && value.endsWith('%') && toNumber(value.slice(0, -1)) !== undefined;
    return isPercentage ? value : (toNumber(value) ?? INVALID);
  },
};

const strategy: Field = {
  expects: 'a name, or an object with a name',
  syntax: 'strategy',
  read(value) {
    if (typeof value === 'string') return value || undefined;
    return isObject(value) && typeof value.name === 'string' ? frozenCopy(value) : INVALID;
  },
};

/** Only the list is checked here. Its items are records, which are read like any other. */
const ports: Field = {
  expects: 'a list of ports',
  syntax: 'json',
  read: (value) => (Array.isArray(value) ? value : INVALID),
};

function schema<R>(fields: Record<Exclude<keyof R, 'id'>, Field>): Schema {
  return new Map(Object.entries<Field>(fields));
}

const common = {
  type: text,
  data: { ...json, takesAny: true },
  z: offset,
  label: text,
  color: text,
  class: text,
  stroke: choice(['solid', 'dashed', 'dotted'], 'solid'),
  layer: lenient('text'),
  hidden: flag,
  locked: flag,
  noSelect: flag,
  noDelete: flag,
};

const object: Field = {
  expects: 'an object',
  syntax: 'json',
  read: (value) => (isObject(value) ? frozenCopy(value) : INVALID),
};

/** The fields of an edge that the main script cannot draw by itself. */
const routing = {
  sourceAnchor: strategy,
  sourceConnectionPoint: strategy,
  targetAnchor: strategy,
  targetConnectionPoint: strategy,
  router: strategy,
  connector: strategy,
  waypoints: listOf('points', toPoint),
  markerMid: strategy,
  sourceLabel: lenient('text'),
  targetLabel: lenient('text'),
  labelAt: object,
  reverseLabelAt: object,
  labelDefaults: object,
  labels: listOf('labels', (label) => object.read(typeof label === 'string' ? { text: label } : label)),
  layers: listOf('objects', (layer) => object.read(layer)),
  gradient: listOf('colours', (color) => text.read(color)),
  stubs: offset,
  stubsReversed: flag,
  animated: flag,
  bidirectional: flag,
};

export const ROUTING_FIELDS: ReadonlySet<string> = new Set(Object.keys(routing));

export const line = choice(['bezier', 'straight', 'step', 'smoothstep', 'avoid']);

export const schemas = {
  node: schema<NodeRecord>({
    x: number,
    y: number,
    width: size,
    height: size,
    ...common,
    rotation: offset,
    parent: text,
    description: text,
    shape: strategy,
    fontSize: size,
    labelPosition: choice(['left', 'right', 'top', 'bottom', 'corner']),
    fill: lenient('text'),
    borderColor: lenient('text'),
    borderWidth: lenient('number'),
    opacity: lenient('number'),
    textColor: lenient('text'),
    textAlign: lenient('text'),
    verticalAlign: lenient('text'),
    fontWeight: lenient('number'),
    fontStyle: lenient('text'),
    fontFamily: lenient('text'),
    descriptionSize: lenient('number'),
    textDecoration: lenient('text'),
    textWrap: lenient('text'),
    textPadding: lenient('json'),
    textUpright: lenientFlag('text-upright'),
    headerFill: lenient('text'),
    icon: lenient('text'),
    href: lenient('text'),
    group: flag,
    collapsed: flag,
    padding: size,
    layoutRoom: lenient('json'),
    laidOut: lenient('json'),
    confine: flag,
    stack: lenient('text'),
    direction: lenient('text'),
    sameLayer: lenient('text'),
    rows: lenient('json'),
    columnWidths: lenient('json'),
    headerSize: lenient('number'),
    page: lenientFlag('page'),
    nested: lenientFlag('nested'),
    socket: lenient('text'),
    definition: lenientFlag('definition'),
    instanceOf: lenient('text'),
    reroute: lenientFlag('reroute'),
    portRows: lenientFlag('port-rows'),
    // It may be a time stamp.
    order: { ...number, read: (value) => (Number.isFinite(value) ? value : number.read(value)) },
    folded: flag,
    annotation: lenientFlag('annotation'),
    minimapColor: text,
    tools: namesOrJson,
    noDrag: flag,
    noConnect: flag,
    ports,
  }),
  port: schema<PortRecord>({
    name: text,
    kind: choice(['in', 'out', 'both'], 'both'),
    side: choice(['left', 'right', 'top', 'bottom', 'auto']),
    layout: strategy,
    group: text,
    x: length,
    y: length,
    dx: number,
    dy: number,
    dr: number,
    angle: number,
    label: text,
    labelLayout: strategy,
    dataType: text,
    max: count,
    whenFull: lenient('text'),
    control: lenient('json'),
  }),
  edge: schema<EdgeRecord>({
    source: text,
    sourcePort: text,
    sourcePoint: point,
    target: text,
    targetPort: text,
    targetPoint: point,
    ...common,
    parent: lenient('text'),
    line,
    markerStart: strategy,
    markerEnd: strategy,
    width: size,
    reverseLabel: text,
    reverseColor: text,
    ...routing,
  }),
} as const;
