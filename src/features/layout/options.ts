import {
  fieldTypes,
  FlowError,
  isObject,
  quote,
  type Direction,
  type Field,
  type LayoutOptions,
} from '../../extend.js';
import { ENGINES } from './engines.js';
import type { LayoutSettings } from './job/job.js';
import { layoutRegistry } from './registry.js';

const FIELDS: Readonly<Record<string, Field>> = {
  algorithm: fieldTypes.text,
  direction: fieldTypes.choice(['right', 'down', 'left', 'up']),
  spacing: fieldTypes.size,
  layerSpacing: fieldTypes.size,
  bias: fieldTypes.numeric('a number from 0 to 1', (value) => value >= 0 && value <= 1),
  columns: fieldTypes.numeric('a whole number above zero', (value) => value > 0 && Number.isInteger(value)),
  order: fieldTypes.choice(['document', 'linked', 'degree']),
  sweep: fieldTypes.numeric(
    'a number from 10 to 36,000, or from -10 to -36,000',
    (value) => Math.abs(value) >= 10 && Math.abs(value) <= 36_000,
  ),
  radius: fieldTypes.size,
  align: fieldTypes.choice(['start', 'center', 'end']),
  stable: fieldTypes.flag,
  keep: fieldTypes.choice(['locked', 'placed', 'none']),
  nodes: {
    expects: 'a list of ids',
    syntax: 'json',
    read: (value) => (Array.isArray(value) ? value : fieldTypes.invalid),
  },
};

/** @throws {FlowError} For an option that it cannot take. */
export function settingsFor(options: LayoutOptions, direction: Direction): LayoutSettings {
  if (!isObject(options))
    throw new FlowError('invalid-argument', `A layout's options must be an object, not ${quote(options)}.`);
  const settings: LayoutSettings = {
    algorithm: 'flow',
    direction,
    spacing: 32,
    layerSpacing: 64,
    bias: 0,
    columns: undefined,
    order: undefined,
    sweep: 360,
    radius: 0,
    align: 'center',
    stable: false,
  };
  for (const [name, field] of Object.entries(FIELDS)) {
    const value = options[name] == null ? undefined : field.read(options[name]);
    if (value === fieldTypes.invalid)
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
