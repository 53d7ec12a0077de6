import {
  isObject,
  strategyName,
  valueAt,
  type DataField,
  type EdgeRecord,
  type FlowCanvas,
  type NodeRecord,
  type Strategy,
} from '../../extend.js';
import { templateOf } from '../base/adding.js';
import { LINES } from '../base/stock.js';
import { say, spelledOut } from '../base/words.js';

type AnyRecord = Readonly<NodeRecord & EdgeRecord>;

/** One thing that can be edited, on all of some records at once. */
export interface Property {
  key: string;
  label: string;
  type: NonNullable<DataField['type']>;
  options?: { value: unknown; label: string }[];
  render?: DataField['render'];
  /** It takes half a row. */
  isHalf?: boolean;
  /** `shown` has its defaults filled in, and `own` is as the document has it. */
  read(shown: AnyRecord): unknown;
  patch(value: unknown, shown: AnyRecord, own: AnyRecord): object;
}

const SHAPES = 'rectangle pill ellipse circle decision database cloud note hexagon parallelogram';
const MARKERS = 'none classic arrow block diamond circle dot cross one many zeroOrOne zeroOrMany oneOrMany';

function field(canvas: FlowCanvas, key: string, type: Property['type'], more?: Partial<Property>): Property {
  const label = say(canvas, `field-${key}`);
  return { key, label, type, read: (shown) => valueAt(shown, [key]), patch: (value) => ({ [key]: value }), ...more };
}

function list(canvas: FlowCanvas, key: string, names: readonly string[], usual: string, isHalf = true): Property {
  const options = names.map((value) => ({ value, label: say(canvas, `option-${value}`) }));
  return field(canvas, key, 'select', {
    options,
    isHalf,
    read: (shown) => strategyName(valueAt(shown, [key]) as Strategy | undefined) ?? usual,
  });
}

const switches = (canvas: FlowCanvas, keys: string[]): Property[] => keys.map((key) => field(canvas, key, 'checkbox'));

/** What a type declares. A template declares the `data` that it shows. */
function dataFieldsOf(canvas: FlowCanvas, type: string): Readonly<Record<string, DataField>> {
  const template = templateOf(canvas, type);
  const paths = [...(template?.content.querySelectorAll<HTMLElement>('[data-text]') ?? [])].map(({ dataset }) =>
    dataset.text!.trim(),
  );
  const keys = paths.flatMap((path) => /^data\.(.+)$/.exec(path)?.[1] ?? []);
  return canvas.nodeTypes[type]?.fields ?? Object.fromEntries(keys.map((key) => [key, {}]));
}

/** Dots lead into nested data, unless the data has a key with those very dots. */
function pathOf(key: string, data: unknown): string[] {
  return isObject(data) && Object.hasOwn(data, key) ? [key] : key.split('.');
}

/** A copy of `holder` with a value at a path. A computed key makes an own field, even if it is `__proto__`. */
function withValueAt(holder: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValueAt(valueAt(holder, [key]), rest, value);
  if (Array.isArray(holder) && /^\d+$/.test(key)) return Object.assign(holder.slice(), { [key]: inner });
  return { ...(isObject(holder) && holder), [key]: inner };
}

function dataProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  const type = nodes[0]?.type;
  if (type === undefined || nodes.some((node) => node.type !== type)) return [];
  return Object.entries(dataFieldsOf(canvas, type)).map(([key, declared]) => {
    const { label = spelledOut(key), options, type: kind } = declared;
    const read = ({ data }: AnyRecord): unknown => valueAt(data, pathOf(key, data));
    const known = typeof read(nodes[0]!);
    return {
      key: `data.${key}`,
      label,
      type: kind ?? (options ? 'select' : known === 'number' ? 'number' : known === 'boolean' ? 'checkbox' : 'text'),
      options: options?.map((option) =>
        typeof option === 'object' ? option : { value: option, label: String(option) },
      ),
      render: declared.render?.bind(declared),
      read,
      patch(value, shown, own) {
        // A key of the record's data replaces all that its type has under that key, so that is copied into it.
        const [top = key, ...rest] = pathOf(key, shown.data);
        return { data: withValueAt(own.data, [top], withValueAt(valueAt(shown.data, [top]), rest, value)) };
      },
    };
  });
}

function nodeProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  return [
    ...dataProperties(canvas, nodes),
    field(canvas, 'label', 'text'),
    field(canvas, 'description', 'textarea'),
    field(canvas, 'color', 'color'),
    list(canvas, 'shape', SHAPES.split(' '), 'rectangle', false),
    field(canvas, 'width', 'number', { isHalf: true }),
    field(canvas, 'height', 'number', { isHalf: true }),
    ...switches(canvas, ['locked', 'hidden']),
  ];
}

function edgeProperties(canvas: FlowCanvas): Property[] {
  return [
    field(canvas, 'label', 'text'),
    field(canvas, 'color', 'color'),
    list(canvas, 'line', LINES, canvas.line),
    list(canvas, 'stroke', ['solid', 'dashed', 'dotted'], 'solid'),
    list(canvas, 'markerStart', MARKERS.split(' '), 'none'),
    list(canvas, 'markerEnd', MARKERS.split(' '), 'classic'),
    ...switches(canvas, ['animated', 'locked', 'hidden']),
  ];
}

/** What can be edited on these records. A built-in field that any of their types hides is left out. */
export function propertiesOf(canvas: FlowCanvas, kind: 'node' | 'edge', records: readonly AnyRecord[]): Property[] {
  const hidden = [...new Set(records.flatMap(({ type }) => type ?? []))].flatMap(
    (type) =>
      canvas[`${kind}Types`][type]?.hideFields ?? templateOf(canvas, type)?.getAttribute('hide-fields')?.split(/\s+/),
  );
  const all = kind === 'node' ? nodeProperties(canvas, records) : edgeProperties(canvas);
  return all.filter(({ key }) => !hidden.includes(key));
}
