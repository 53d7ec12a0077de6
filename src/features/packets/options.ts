import { fieldTypes, FlowError, isObject, quote, toText, type Field } from '../../extend.js';

export interface PacketOptions {
  /** Nodes to pass through, in order. */
  via?: string | readonly string[];
  /** A CSS colour. Default: the accent. */
  color?: string;
  /** In diagram units. Default: 5. */
  radius?: number;
  /** Diagram units a second. Default: 240. */
  speed?: number;
  /** It draws a tail. Default: true. */
  trail?: boolean;
  /** Default: `color`. */
  trailColor?: string;
  /** In diagram units. Default: 40. */
  trailLength?: number;
  /** Lights up its `target` as it arrives, or its whole `route` while it travels. */
  highlight?: 'target' | 'route';
}

export type PacketSettings = Required<Omit<PacketOptions, 'via' | 'highlight'>> &
  Pick<PacketOptions, 'highlight'> & { via: string[] };

const colors = new Set<unknown>();
const MOST_COLORS = 1000;

const color: Field = {
  expects: 'a CSS colour',
  syntax: 'text',
  read(value) {
    if (colors.has(value)) return value;
    if (typeof value !== 'string' || !CSS.supports('color', value)) return fieldTypes.invalid;
    if (colors.size < MOST_COLORS) colors.add(value);
    return value;
  },
};

export const speed = fieldTypes.numeric('a number above zero', (value) => value > 0);

const FIELDS: Readonly<Record<keyof PacketOptions, Field>> = {
  via: {
    expects: 'an id or a list of ids',
    syntax: 'json',
    read: (value) => {
      const ids = [value].flat().map(toText);
      return ids.includes(undefined) ? fieldTypes.invalid : ids;
    },
  },
  color,
  radius: fieldTypes.size,
  speed,
  trail: {
    expects: 'true or false',
    syntax: 'flag',
    read: (value) => (typeof value === 'boolean' ? value : fieldTypes.invalid),
  },
  trailColor: color,
  trailLength: fieldTypes.size,
  highlight: fieldTypes.choice(['target', 'route']),
};

export const PACKET_FIELDS = { color, radius: fieldTypes.size, speed };

/** @throws {FlowError} For an option that it cannot take. */
export function settingsFor(
  options: unknown,
  usual: Pick<PacketSettings, 'color' | 'radius' | 'speed'>,
): PacketSettings {
  if (!isObject(options))
    throw new FlowError('invalid-argument', `A packet's options must be an object, not ${quote(options)}.`);
  const settings: PacketSettings = {
    ...usual,
    via: [],
    trail: true,
    trailColor: '',
    trailLength: 40,
    highlight: undefined,
  };
  for (const [name, field] of Object.entries(FIELDS)) {
    if (options[name] == null) continue;
    const value = field.read(options[name]);
    if (value === fieldTypes.invalid)
      throw new FlowError(
        'invalid-argument',
        `A packet's ${name} must be ${field.expects}, not ${quote(options[name])}.`,
      );
    Object.assign(settings, { [name]: value });
  }
  settings.trailColor ||= settings.color;
  return settings;
}
