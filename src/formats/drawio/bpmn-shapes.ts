import type { Fields } from '../../core/model/json.js';
import type { Strategy } from '../../core/model/records.js';
import { lookUp, restOf } from '../common/loose.js';

// Between draw.io's BPMN styles and the `bpmn` set.

type Style = Readonly<Record<string, string | undefined>>;
type Table = Readonly<Record<string, string>>;

const PREFIX = 'mxgraph.bpmn.';
const TRIGGER =
  /^(message|timer|escalation|conditional|link|error|cancel|compensation|signal|multiple|parallelMultiple|terminate)$/;
const TASK_TYPE = /^(service|send|receive|user|manual|businessRule|script)$/;

/** An event's arguments for each `outline`. Of two that look the same, the first is written. */
const OUTLINES: Readonly<Record<string, Fields>> = {
  standard: { kind: 'start' },
  eventInt: { kind: 'start' },
  eventNonint: { kind: 'start', interrupting: false },
  catching: { kind: 'intermediate' },
  boundInt: { kind: 'intermediate' },
  boundNonint: { kind: 'intermediate', interrupting: false },
  throwing: { kind: 'intermediate', throwing: true },
  end: { kind: 'end' },
};
const KINDS: Table = { call: 'call', transaction: 'transaction', subprocess: 'event' };
const LOOPS: Table = { isLoopStandard: 'standard', isLoopMultiParallel: 'parallel', isLoopMultiSeq: 'sequential' };
const FLAGS: Table = { isLoopComp: 'compensation', isAdHoc: 'adHoc', isLoopSub: 'collapsed' };

/** The stencils that are one symbol with nothing round it. */
const MARKERS: Table = {
  user_task: 'user',
  service_task: 'service',
  manual_task: 'manual',
  script_task: 'script',
  business_rule_task: 'businessRule',
  loop: 'standard',
  loop_marker: 'standard',
  multiple_instances: 'parallel',
  compensation: 'compensation',
  ad_hoc: 'adHoc',
};
/** The stencils of BPMN 1. */
const OLD_GATEWAYS: Table = {
  gateway_and: 'parallel',
  gateway_or: 'inclusive',
  gateway_complex: 'complex',
  'gateway_xor_(data)': 'exclusive',
  'gateway_xor_(event)': 'event',
};

const keyOf = (table: Table, value: unknown): string | undefined =>
  Object.keys(table).find((key) => table[key] === value);
const matching = (pattern: RegExp, value: unknown): string | undefined =>
  typeof value === 'string' && pattern.test(value) ? value : undefined;
const isOn = (value: string | undefined): true | undefined => value === '1' || value === 'true' || undefined;

function shapeOf(name: string, args: Fields = {}): Strategy {
  const given = restOf(args);
  return given ? { name: `bpmn.${name}`, ...given } : `bpmn.${name}`;
}

function gatewayIn({ gwType, outline, symbol }: Style): Strategy {
  const type = matching(/^(exclusive|parallel|complex)$/, gwType ?? symbol?.replace(/Gw$/, ''));
  const ring = lookUp(OUTLINES, outline);
  if (type ?? !ring) return shapeOf('gateway', { type });
  const trigger = symbol === 'star' ? 'multiple' : matching(TRIGGER, symbol);
  // A plain ring is how draw.io draws the O of an inclusive gateway.
  if (!trigger && ring.kind !== 'intermediate') return shapeOf('gateway', { type: 'inclusive' });
  if (ring.kind === 'start' && trigger === 'parallelMultiple') return shapeOf('gateway', { type: 'parallelEvent' });
  return shapeOf('gateway', {
    type: ring.kind === 'intermediate' ? 'event' : 'startEvent',
    trigger: trigger === 'multiple' ? undefined : trigger,
    throwing: ring.kind === 'end' ? true : ring.throwing,
    interrupting: ring.interrupting,
  });
}

function eventIn({ outline, symbol }: Style): Strategy {
  const [ring, trigger] = [lookUp(OUTLINES, outline), symbol === 'star' ? 'multiple' : matching(TRIGGER, symbol)];
  return ring
    ? shapeOf('event', { ...ring, trigger })
    : trigger
      ? shapeOf('marker', { type: trigger })
      : shapeOf('event');
}

function taskIn(style: Style): Strategy {
  const trigger = lookUp(OUTLINES, style.outline) && matching(TRIGGER, style.symbol);
  return shapeOf('task', {
    kind: lookUp(KINDS, style.bpmnShapeType),
    type: matching(TASK_TYPE, style.taskMarker),
    trigger,
    interrupting: trigger && lookUp(OUTLINES, style.outline)!.interrupting,
    loop: Object.entries(LOOPS).find(([key]) => isOn(style[key]))?.[1],
    ...Object.fromEntries(Object.entries(FLAGS).map(([key, name]) => [name, isOn(style[key])])),
  });
}

function stencilNamed(name: string): Strategy | undefined {
  const [, trigger, kind] = /^([a-z]+)_(start|intermediate|end)$/.exec(name) ?? [];
  if (kind) return shapeOf('event', { kind, trigger: trigger === 'rule' ? 'conditional' : matching(TRIGGER, trigger) });
  if (name === 'terminate') return shapeOf('event', { kind: 'end', trigger: 'terminate' });
  if (name === 'gateway' || lookUp(OLD_GATEWAYS, name)) return shapeOf('gateway', { type: lookUp(OLD_GATEWAYS, name) });
  return lookUp(MARKERS, name) && shapeOf('marker', { type: MARKERS[name] });
}

/** The shape for a style, if that is one of BPMN's. */
export function bpmnShapeOf(style: Style): Strategy | undefined {
  const { shape = '' } = style;
  if (shape === 'message') return shapeOf('message');
  if (shape === 'datastore') return shapeOf('store');
  if (!shape.startsWith(PREFIX)) return undefined;
  const name = shape.slice(PREFIX.length);
  if (name === 'gateway2' || (name === 'shape' && style.background === 'gateway')) return gatewayIn(style);
  if (name === 'event' || name === 'shape') return eventIn(style);
  if (/^task2?$/.test(name)) return taskIn(style);
  if (/^data2?$/.test(name))
    return shapeOf('data', {
      kind: matching(/^(in|out)put$/, style.bpmnTransferType),
      collection: isOn(style.isCollection),
    });
  if (/^conversation2?$/.test(name))
    return shapeOf('conversation', {
      kind: matching(/^call$/, style.bpmnConversationType),
      collapsed: isOn(style.isLoopSub),
    });
  return stencilNamed(name);
}

function outlineFor({ kind, interrupting, throwing }: Fields): string {
  if (kind === 'end') return 'end';
  if (kind !== 'intermediate') return interrupting === false ? 'eventNonint' : 'standard';
  return throwing === true ? 'throwing' : interrupting === false ? 'boundNonint' : 'catching';
}

function gatewayStyle(args: Fields): Style {
  const { type, trigger } = args;
  const gwType = matching(/^(exclusive|parallel|complex)$/, type);
  if (gwType ?? !type) return { outline: 'none', symbol: 'none', gwType };
  if (type === 'inclusive') return { outline: 'end', symbol: 'general' };
  const kind = type === 'event' ? 'intermediate' : args.throwing === true ? 'end' : 'start';
  const symbol = matching(TRIGGER, trigger) ?? (type === 'parallelEvent' ? 'parallelMultiple' : 'multiple');
  return { outline: outlineFor({ ...args, kind }), symbol };
}

function taskStyle(args: Fields): Style {
  const symbol = matching(TRIGGER, args.trigger);
  const marks = [keyOf(LOOPS, args.loop) ?? [], Object.keys(FLAGS).filter((key) => args[FLAGS[key]!] === true)].flat();
  return {
    shape: `${PREFIX}task`,
    rectStyle: 'rounded',
    size: '10',
    taskMarker: matching(TASK_TYPE, args.type) ?? 'abstract',
    bpmnShapeType: keyOf(KINDS, args.kind),
    outline: symbol && (args.interrupting === false ? 'eventNonint' : 'eventInt'),
    symbol,
    ...Object.fromEntries(marks.map((key) => [key, '1'])),
  };
}

function markerStyle({ type = 'standard' }: Fields): Style {
  const stencil = keyOf(MARKERS, type === 'sequential' ? 'parallel' : type);
  if (stencil) return { shape: PREFIX + stencil, direction: type === 'sequential' ? 'south' : undefined };
  if (type === 'collapsed') return { shape: 'plus' };
  return { shape: `${PREFIX}event`, outline: 'none', symbol: matching(TRIGGER, type) ?? 'message' };
}

const WRITERS: Readonly<Record<string, (args: Fields) => Style>> = {
  'bpmn.event': (args) => ({
    shape: `${PREFIX}event`,
    perimeter: 'ellipsePerimeter',
    outline: outlineFor(args),
    symbol: matching(TRIGGER, args.trigger) ?? 'general',
  }),
  'bpmn.gateway': (args) => ({ shape: `${PREFIX}gateway2`, perimeter: 'rhombusPerimeter', ...gatewayStyle(args) }),
  'bpmn.task': taskStyle,
  'bpmn.subprocess': taskStyle,
  'bpmn.marker': markerStyle,
  'bpmn.conversation': ({ kind, collapsed }) => ({
    shape: `${PREFIX}conversation`,
    perimeter: 'hexagonPerimeter2',
    bpmnConversationType: kind === 'call' ? 'call' : 'conv',
    isLoopSub: collapsed === true ? '1' : undefined,
  }),
  'bpmn.data': ({ kind, collection }) => ({
    shape: `${PREFIX}data`,
    size: '11',
    bpmnTransferType: matching(/^(in|out)put$/, kind),
    isCollection: collection === true ? '1' : undefined,
  }),
  'bpmn.store': () => ({ shape: 'datastore' }),
  'bpmn.message': () => ({ shape: 'message' }),
  'bpmn.annotation': () => ({ shape: 'mxgraph.flowchart.annotation_1', fillColor: 'none' }),
  'bpmn.group': () => ({
    rounded: '1',
    absoluteArcSize: '1',
    arcSize: '20',
    dashed: '1',
    dashPattern: '8 3 1 3',
    fillColor: 'none',
  }),
};

/** The style for a shape of the `bpmn` set. */
export function bpmnStyleOf(shape: Fields & { name: string }): Record<string, string> | undefined {
  const style = lookUp(WRITERS, shape.name)?.(shape);
  return style && (restOf(style) as Record<string, string>);
}
