import {
  isReroute,
  listIcons,
  randomId,
  rowsOf,
  sameLayerOf,
  stackOf,
  strategyName,
  valueAt,
  type FlowCanvas,
  type Strategy,
} from '../../extend.js';
import { hiddenFieldsOf } from '../base/copy-style.js';
import { canShareLayer, DIRECTIONS, shareLayer, takesDirection } from '../base/layout-fields.js';
import { linkToPage, pagesOf } from '../base/pages.js';
import { LINES } from '../base/stock.js';
import { say } from '../base/words.js';
import { declaredDataProperties, plainDataProperties } from './data-properties.js';
import type { AnyRecord, Property } from './property.js';
import { shapeProperty } from './shape-property.js';

const EXACT_COLORS = ['fill', 'headerFill', 'borderColor', 'textColor'] as const;
const STROKES = ['solid', 'dashed', 'dotted'];
const FONTS = ['sans-serif', 'serif', 'monospace', 'cursive'];
const WEIGHTS = { light: 300, regular: 400, medium: 500, semibold: 600, bold: 700, heavy: 900 };
/** Each toggle's icon, by its value. */
const TOGGLES = {
  fontStyle: { italic: 'M10.5 6h7M6.5 18h7M14 6l-4 12' },
  textAlign: { left: 'M5 7h14M5 12h8M5 17h11', center: 'M5 7h14M8 12h8M6.5 17h11', right: 'M5 7h14M11 12h8M8 17h11' },
  verticalAlign: {
    top: 'M5 5h14M12 19V9M8.5 12.5 12 9l3.5 3.5',
    middle: 'M5 12h14M12 3.5v5M9.5 6 12 8.5 14.5 6M12 20.5v-5M9.5 18l2.5-2.5 2.5 2.5',
    bottom: 'M5 19h14M12 5v10M8.5 11.5 12 15l3.5-3.5',
  },
};
/** In pixels. A browser draws larger elements badly, and a view cannot zoom out far enough to show them. */
const SIZES = [1, 10_000] as const;
const MARKERS = 'none classic arrow block diamond circle dot cross one many zeroOrOne zeroOrMany oneOrMany';
const UML_MARKERS = ['hollowTriangle', 'hollowDiamond', 'filledDiamond'];
/** The fields that mean nothing on a table, a pool or a lane. */
const UNSTRUCTURED = ['shape', 'verticalAlign'];

function field(canvas: FlowCanvas, key: string, type: Property['type'], more?: Partial<Property>): Property {
  const label = say(canvas, `field-${key}`);
  return { key, label, type, read: (shown) => valueAt(shown, [key]), patch: (value) => ({ [key]: value }), ...more };
}

function list(canvas: FlowCanvas, key: string, names: readonly string[], usual: string): Property {
  const options = names.map((value) => ({ value, label: say(canvas, `option-${value}`) }));
  return field(canvas, key, 'select', {
    options,
    isHalf: true,
    read: (shown) => strategyName(valueAt(shown, [key]) as Strategy | undefined) ?? usual,
  });
}

const switches = (canvas: FlowCanvas, keys: string[]): Property[] =>
  keys.map((key) => field(canvas, key, 'checkbox', { isHalf: true }));

/** A tint shows only where no exact colour is set, so choosing one takes those away. */
function tint(canvas: FlowCanvas): Property {
  const exactIn = (own: AnyRecord): [string, undefined][] =>
    EXACT_COLORS.filter((key) => CSS.supports('color', String(own[key]))).map((key) => [key, undefined]);
  return field(canvas, 'color', 'color', {
    patch: (color, _, own) => ({ color, ...(color !== undefined && Object.fromEntries(exactIn(own))) }),
  });
}

/** Of a colour that has a twin for dark themes, as those from other tools' files do, it shows the one that was chosen. */
function paint(canvas: FlowCanvas, key: (typeof EXACT_COLORS)[number]): Property {
  const read = (shown: AnyRecord): unknown => /^light-dark\((#\w+),/.exec(String(shown[key]))?.[1] ?? shown[key];
  return field(canvas, key, 'paint', { isHalf: true, read });
}

function textProperties(canvas: FlowCanvas): Property[] {
  const isHalf = true;
  const auto = { value: undefined, label: say(canvas, 'auto') };
  const option = (name: string, value: unknown = name): { value: unknown; label: string } => ({
    value,
    label: say(canvas, `option-${name}`),
  });
  const toggles = (key: keyof typeof TOGGLES, prefix = ''): Property =>
    field(canvas, key, 'toggles', {
      options: Object.entries(TOGGLES[key]).map(([value, icon]) => ({ ...option(prefix + value, value), icon })),
    });
  return [
    field(canvas, 'fontFamily', 'select', { isHalf, options: [auto, ...FONTS.map((name) => option(name))] }),
    field(canvas, 'fontSize', 'number', { isHalf, range: [4, 400] }),
    field(canvas, 'fontWeight', 'select', {
      isHalf,
      options: [auto, ...Object.entries(WEIGHTS).map(([name, weight]) => option(name, weight))],
      read: ({ fontWeight }) => (fontWeight === 'normal' ? 400 : fontWeight === 'bold' ? 700 : fontWeight),
    }),
    paint(canvas, 'textColor'),
    toggles('fontStyle'),
    toggles('textAlign', 'align-'),
    toggles('verticalAlign', 'align-'),
  ];
}

function boxProperties(canvas: FlowCanvas): Property[] {
  const isHalf = true;
  return [
    paint(canvas, 'fill'),
    paint(canvas, 'borderColor'),
    field(canvas, 'borderWidth', 'number', { isHalf, range: [0, 24] }),
    list(canvas, 'stroke', STROKES, 'solid'),
    field(canvas, 'opacity', 'slider'),
  ];
}

/** Lets a link lead to a page by its name. */
function pageLink(canvas: FlowCanvas): Property[] {
  const pages = pagesOf(canvas);
  if (pages.length < 2) return [];
  const none = { value: undefined, label: say(canvas, 'option-none') };
  return [
    field(canvas, 'page-link', 'select', {
      options: [none, ...pages.map(({ name }, index) => ({ value: index + 1, label: name }))],
      read: ({ href }) => pages.findIndex(({ id }) => id !== undefined && href === `#${id}`) + 1 || undefined,
      patch: (number) => ({ href: number ? linkToPage(canvas, pages[(number as number) - 1]!) : undefined }),
    }),
  ];
}

/** What a node is, if it is more than a shape or a group. */
export function structureOf({ graph }: FlowCanvas, node: AnyRecord): 'table' | 'pool' | 'lane' | undefined {
  const parent = node.group && !node.nested ? graph.getNode(node.parent!) : undefined;
  if (parent && stackOf(parent)) return 'lane';
  return stackOf(node) ? 'pool' : rowsOf(node) && 'table';
}

function structureProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  const structures = nodes.map((node) => structureOf(canvas, node));
  return structures.every(Boolean) ? [field(canvas, 'headerSize', 'number', { isHalf: true, range: [0, 1000] })] : [];
}

/** What the next layout is to heed. */
function layoutProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  const properties: Property[] = [];
  if (nodes.every((node) => takesDirection(canvas, node))) {
    const options = [undefined, ...DIRECTIONS].map((value) => ({
      value,
      label: say(canvas, `option-flow-${value ?? 'around'}`),
    }));
    properties.push(field(canvas, 'direction', 'select', { options }));
  }
  const [isShared, name] = [shareLayer(nodes), randomId('layer')];
  if (isShared || canShareLayer(canvas, nodes))
    properties.push(
      field(canvas, 'sameLayer', 'checkbox', {
        // Nodes of different layers read as mixed.
        read: (shown) => isShared || (sameLayerOf(shown) ?? false),
        patch: (isOn) => ({ sameLayer: isOn ? name : undefined }),
      }),
    );
  return properties;
}

function nodeProperties(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property[] {
  const icons = listIcons()
    .map((value) => ({ value, label: say(canvas, `option-${value}`) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return [
    ...declaredDataProperties(canvas, nodes),
    field(canvas, 'label', 'text'),
    field(canvas, 'description', 'textarea'),
    tint(canvas),
    shapeProperty(canvas, nodes),
    ...structureProperties(canvas, nodes),
    field(canvas, 'icon', 'select', {
      isHalf: true,
      options: [{ value: undefined, label: say(canvas, 'option-none') }, ...icons],
    }),
    field(canvas, 'width', 'number', { isHalf: true, range: SIZES }),
    field(canvas, 'height', 'number', { isHalf: true, range: SIZES }),
    field(canvas, 'href', 'link'),
    ...pageLink(canvas),
    ...layoutProperties(canvas, nodes),
    ...switches(canvas, ['locked', 'hidden']),
    ...textProperties(canvas).map((each) => ({ ...each, section: 'text' as const })),
    ...boxProperties(canvas).map((each) => ({ ...each, section: 'box' as const })),
  ];
}

function edgeProperties(canvas: FlowCanvas): Property[] {
  const markers = [...MARKERS.split(' '), ...UML_MARKERS];
  return [
    field(canvas, 'label', 'text'),
    field(canvas, 'color', 'color'),
    list(canvas, 'line', LINES, canvas.line),
    list(canvas, 'stroke', STROKES, 'solid'),
    list(canvas, 'markerStart', markers, 'none'),
    list(canvas, 'markerEnd', markers, 'classic'),
    ...['sourceLabel', 'targetLabel'].map((key) => field(canvas, key, 'text', { isHalf: true })),
    field(canvas, 'width', 'number', { isHalf: true, range: [0.5, 24], label: say(canvas, 'field-borderWidth') }),
    ...switches(canvas, ['animated', 'locked', 'hidden']),
  ];
}

/** What can be edited on these records. A built-in field that any of their types hides is left out. */
export function propertiesOf(canvas: FlowCanvas, kind: 'node' | 'edge', records: readonly AnyRecord[]): Property[] {
  const hidden = [...new Set(records.map(({ type }) => type))].flatMap((type) => hiddenFieldsOf(canvas, kind, type));
  if (kind === 'node' && records.some((node) => structureOf(canvas, node))) hidden.push(...UNSTRUCTURED);
  const builtIn = kind === 'node' ? nodeProperties(canvas, records) : edgeProperties(canvas);
  const all = [...builtIn, ...plainDataProperties(records)];
  // Nothing else shows on a reroute dot.
  if (kind === 'node' && records.every(isReroute))
    return all.filter(({ key }) => ['label', 'color', 'locked', 'hidden'].includes(key));
  return all.filter(({ key }) => !hidden.includes(key === 'page-link' ? 'href' : key));
}
