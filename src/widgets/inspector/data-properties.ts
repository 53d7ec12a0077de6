import { isObject, valueAt, type DataField, type FlowCanvas } from '../../extend.js';
import { templateOf } from '../base/adding.js';
import { spelledOut } from '../base/words.js';
import type { AnyRecord, Property } from './property.js';

/** Data with more keys than this is a store of the app's, not a row of a table. */
const MOST_KEYS = 100;

const controlFor = (value: unknown): Property['type'] =>
  typeof value === 'number' ? 'number' : typeof value === 'boolean' ? 'checkbox' : 'text';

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

/** The fields that the nodes' one type declares. */
export function declaredDataProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  const type = nodes[0]?.type;
  if (type === undefined || nodes.some((node) => node.type !== type)) return [];
  return Object.entries(dataFieldsOf(canvas, type)).map(([key, declared]) => {
    const { label = spelledOut(key), options, type: kind } = declared;
    const read = ({ data }: AnyRecord): unknown => valueAt(data, pathOf(key, data));
    return {
      key: `data.${key}`,
      label,
      type: kind ?? (options ? 'select' : controlFor(read(nodes[0]!))),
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

/** Records with no type show the plain values in their data, such as the further columns of a table that was opened. */
export function plainDataProperties(records: readonly AnyRecord[]): Property[] {
  const controls = new Map<string, Property['type']>();
  for (const { type, data = {} } of records) {
    if (type !== undefined || !isObject(data)) return [];
    for (const [key, value] of Object.entries(data))
      if (typeof value !== 'object' && controls.size < MOST_KEYS) controls.set(key, controlFor(value));
  }
  return [...controls].map(([key, type]) => ({
    key: `data.${key}`,
    // A heading such as "Cost (EUR)" is as its author wrote it.
    label: /^[a-z][\w-]*$/.test(key) ? spelledOut(key) : key,
    type,
    section: 'data',
    read: ({ data }) => valueAt(data, [key]),
    // Without its key, a text that is emptied would lose its field.
    patch: (value, _, own) => ({ data: withValueAt(own.data, [key], value ?? (type === 'text' ? '' : undefined)) }),
  }));
}
