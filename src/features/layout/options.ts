import type { Direction } from '../../core/geometry/sides.js';
import { FlowError, quote } from '../../core/model/errors.js';
import { choice, INVALID, numeric, size, text, type Field } from '../../core/model/fields.js';
import { isObject } from '../../core/model/json.js';
import { ENGINES } from './engines.js';
import type { LayoutSettings } from './job.js';
import { layoutRegistry } from './registry.js';

export interface LayoutOptions {
  /** Default: `layered`. */
  algorithm?:
    ('layered' | 'dagre' | 'tree' | 'radial' | 'force' | 'organic' | 'stress' | 'grid' | 'circular') | (string & {});
  /** Default: the canvas's, or else `right`. */
  direction?: Direction;
  /** Pixels between neighbours. Default: 32. */
  spacing?: number;
  /** Pixels between one layer and the next. Default: 64. */
  layerSpacing?: number;
  /** For `force` and `organic`: how hard edges are turned to the `direction`, from 0 to 1. Default: 0. */
  bias?: number;
  /** For `grid`. Default: as many as there are rows. */
  columns?: number;
  /** For `grid` and `circular`: by the `document`, with `linked` nodes side by side, or by `degree`, the most edges first. Default: `document` and `linked`. */
  order?: 'document' | 'linked' | 'degree';
  /** For `circular`: the degrees that it runs from the top, clockwise or if negative the other way. Over 360 it is a spiral. Default: 360. */
  sweep?: number;
  /** For `circular`. Default: the least that has room. */
  radius?: number;
  /** For `dagre`: nodes line up with the `start` or the `end` of their neighbours. Default: `center`. */
  align?: 'start' | 'center' | 'end';
  /** Only these nodes move, with what is in them, and they stay about where they are. */
  nodes?: readonly string[];
  /** What stays where it is: `locked` nodes, also all that are `placed`, or `none`. Default: `locked`. */
  keep?: 'locked' | 'placed' | 'none';
  /** Whether edges get waypoints and anchors. Default: true. */
  routes?: boolean;
  /** Aborting it stops the work, changes nothing, and rejects with its reason. */
  signal?: AbortSignal;
  /** Told how much is done, from 0 to 1. */
  onProgress?: (done: number) => void;
  /** A registered algorithm's own. */
  [option: string]: unknown;
}

export const SPACINGS = { spacing: 32, layerSpacing: 64 };

const FIELDS: Readonly<Record<string, Field>> = {
  algorithm: text,
  direction: choice(['right', 'down', 'left', 'up']),
  spacing: size,
  layerSpacing: size,
  bias: numeric('a number from 0 to 1', (value) => value >= 0 && value <= 1),
  columns: numeric('a whole number above zero', (value) => value > 0 && Number.isInteger(value)),
  order: choice(['document', 'linked', 'degree']),
  sweep: numeric(
    'a number from 10 to 36,000, or from -10 to -36,000',
    (value) => Math.abs(value) >= 10 && Math.abs(value) <= 36_000,
  ),
  radius: size,
  align: choice(['start', 'center', 'end']),
  keep: choice(['locked', 'placed', 'none']),
  nodes: { expects: 'a list of ids', syntax: 'json', read: (value) => (Array.isArray(value) ? value : INVALID) },
};

/** @throws {FlowError} For an option that it cannot take. */
export function settingsFor(options: LayoutOptions, direction: Direction): LayoutSettings {
  if (!isObject(options))
    throw new FlowError('invalid-argument', `A layout's options must be an object, not ${quote(options)}.`);
  const settings: LayoutSettings = {
    algorithm: 'layered',
    direction,
    ...SPACINGS,
    bias: 0,
    columns: undefined,
    order: undefined,
    sweep: 360,
    radius: 0,
    align: 'center',
  };
  for (const [name, field] of Object.entries(FIELDS)) {
    const value = options[name] == null ? undefined : field.read(options[name]);
    if (value === INVALID)
      throw new FlowError(
        'invalid-argument',
        `A layout's ${name} must be ${field.expects}, not ${quote(options[name])}.`,
      );
    if (value !== undefined && name in settings) Object.assign(settings, { [name]: value });
  }
  if (ENGINES.has(settings.algorithm) || layoutRegistry.get(settings.algorithm)) return settings;
  const names = [...ENGINES.keys()].join(', ');
  throw new FlowError(
    'unknown-layout',
    `There is no layout ${quote(settings.algorithm)}. The built-in ones are ${names}.`,
  );
}
