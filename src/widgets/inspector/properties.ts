import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { getField, isObject } from '../../core/model/json.js';
import { strategyName, type EdgeRecord, type NodeRecord, type Strategy } from '../../core/model/records.js';
import type { DataField } from '../../core/view/types.js';
import { say, spelledOut } from '../words.js';
import { templateOf } from '../adding.js';

type AnyRecord = Readonly<NodeRecord & EdgeRecord>;

/** One thing that can be edited, on all of some records at once. */
export interface Property {
  key: string;
  label: string;
  type: NonNullable<DataField['type']>;
  /** Each value with its name. */
  options?: [string, string][];
  /** It takes half a row. */
  isHalf?: boolean;
  /** `shown` has its defaults filled in, and `own` is as the document has it. */
  read(shown: AnyRecord, own: AnyRecord): unknown;
  patch(value: unknown, own: AnyRecord): object;
}

const SHAPES = 'rectangle pill ellipse circle decision database cloud note hexagon parallelogram';
const MARKERS = 'none classic arrow block diamond circle dot cross one many zeroOrOne zeroOrMany oneOrMany';
export const LINES = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];

function field(canvas: FlowCanvas, key: string, type: Property['type'], more?: Partial<Property>): Property {
  const label = say(canvas, `field-${key}`);
  return { key, label, type, read: (shown) => getField(shown, key), patch: (value) => ({ [key]: value }), ...more };
}

function list(canvas: FlowCanvas, key: string, names: readonly string[], usual: string, isHalf = true): Property {
  const options = names.map((name): [string, string] => [name, say(canvas, `option-${name}`)]);
  return field(canvas, key, 'select', {
    options,
    isHalf,
    read: (shown) => strategyName(getField(shown, key) as Strategy | undefined) ?? usual,
  });
}

const switches = (canvas: FlowCanvas, keys: string[]): Property[] => keys.map((key) => field(canvas, key, 'checkbox'));

/** What a type declares. A template declares the `data` that it shows. */
function dataFieldsOf(canvas: FlowCanvas, type: string): Readonly<Record<string, DataField>> {
  const declared = (getField(canvas.nodeTypes, type) as FlowCanvas['nodeTypes'][string] | undefined)?.fields;
  const template = templateOf(canvas, type);
  const paths = [...(template?.content.querySelectorAll<HTMLElement>('[data-text]') ?? [])].map(({ dataset }) =>
    dataset.text!.trim(),
  );
  return (
    declared ??
    Object.fromEntries(paths.flatMap((path) => /^data\.([^.]+)$/.exec(path)?.[1] ?? []).map((key) => [key, {}]))
  );
}

function dataProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  const type = nodes[0]?.type;
  if (type === undefined || nodes.some((node) => node.type !== type)) return [];
  return Object.entries(dataFieldsOf(canvas, type)).map(([key, { label = spelledOut(key), options, type: kind }]) => {
    const read = ({ data }: AnyRecord): unknown => (isObject(data) ? getField(data, key) : undefined);
    const known = typeof read(nodes[0]!);
    return {
      key: `data.${key}`,
      label,
      type: kind ?? (options ? 'select' : known === 'number' ? 'number' : known === 'boolean' ? 'checkbox' : 'text'),
      options: options?.map((option) => [option, option]),
      read,
      patch: (value, { data }) => ({ data: { ...(isObject(data) && data), [key]: value } }),
    };
  });
}

export function nodeProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  // A group that wraps its nodes is drawn with a size that is not its own.
  const length = (key: 'width' | 'height'): Property =>
    field(canvas, key, 'number', { isHalf: true, read: (shown, own) => (shown.group ? own : shown)[key] });
  return [
    ...dataProperties(canvas, nodes),
    field(canvas, 'label', 'text'),
    field(canvas, 'description', 'textarea'),
    field(canvas, 'color', 'color'),
    list(canvas, 'shape', SHAPES.split(' '), 'rectangle', false),
    length('width'),
    length('height'),
    ...switches(canvas, ['locked', 'hidden']),
  ];
}

export function edgeProperties(canvas: FlowCanvas): Property[] {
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
