import { toNumber, toText } from './fields.js';
import { getField, isObject } from './json.js';
import type { NodeRecord, PortControl, PortRecord } from './records.js';

// The controls of inputs. A `control` with none of our types is the app's own.

export type ControlValue = string | number | boolean;

/** A port's `control`, without what cannot be used of it. A range always has its limits and its step. */
export interface Control extends Omit<PortControl, 'options'> {
  default: ControlValue;
  options: readonly { value: ControlValue; label: string }[];
}

const TYPES: readonly unknown[] = ['text', 'number', 'range', 'checkbox', 'select', 'color'];
/** As in a browser's own slider. */
const RANGE = { min: 0, max: 100 };

/** Controls are frozen and shared, and are asked about in every frame. */
const known = new WeakMap<object, Control>();

function isValue(value: unknown): value is ControlValue {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

function readOptions(options: unknown): Control['options'] {
  return (Array.isArray(options) ? (options as unknown[]) : []).flatMap((option) => {
    const { value, label } = isObject(option) ? option : { value: option, label: undefined };
    return isValue(value) ? { value, label: toText(label) ?? String(value) } : [];
  });
}

/** A slider over a short range moves in hundredths of it or finer, since whole numbers would leave it few places. */
function stepAcross(length: number): number {
  return length > 10 || length <= 0 ? 1 : Number(`1e${Math.floor(Math.log10(length)) - 2}`);
}

function read(given: PortControl): Control {
  const { type } = given;
  let [min, max, step] = [toNumber(given.min), toNumber(given.max), toNumber(given.step)];
  if (step !== undefined && step <= 0) step = undefined;
  if (type === 'range') {
    min ??= RANGE.min;
    max = Math.max(max ?? RANGE.max, min);
    step ??= stepAcross(max - min);
  }
  const options = readOptions(given.options);
  const number = Math.min(Math.max(0, min ?? 0), max ?? Infinity);
  const empty = { text: '', number, range: number, checkbox: false, color: '#000000', select: options[0]?.value ?? '' };
  return { type, min, max, step, options, default: isValue(given.default) ? given.default : empty[type] };
}

/** The control of an input, with its defaults filled in. An output has none. */
export function controlOf({ control, kind }: Readonly<PortRecord>): Readonly<Control> | undefined {
  if (kind === 'out' || !control || !TYPES.includes(control.type)) return undefined;
  if (!known.has(control)) known.set(control, read(control));
  return known.get(control);
}

/** What an input's control holds: the node's `data` under the port's name, or else the default. With no control, nothing. */
export function controlValueOf({ data }: Readonly<NodeRecord>, port: Readonly<PortRecord>): unknown {
  const control = controlOf(port);
  return control && ((isObject(data) ? getField(data, port.name) : undefined) ?? control.default);
}

/** The words in which a control shows a value. That may be any JSON, since `data` is the app's. */
export function controlTextOf({ options }: Readonly<Control>, value: unknown): string {
  const option = options.find((each) => each.value === value);
  return option?.label ?? (isValue(value) ? String(value) : JSON.stringify(value));
}
