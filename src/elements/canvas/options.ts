import type { Extensions } from '../../core/input/extensions.js';
import { quote } from '../../core/model/errors.js';
import { choice, flag, INVALID, line, namesOrJson, numeric, size, text, type Field } from '../../core/model/fields.js';
import { DEFAULT_HISTORY_LIMIT } from '../../core/model/history.js';
import type { TransactionSettings } from '../../core/model/transactions.js';
import { RULE_NAMES, type RuleName } from '../../core/model/rules.js';
import { attributeName } from '../../core/view/attributes.js';
import type { Settings } from '../../core/view/host.js';
import { MESSAGES } from '../../core/view/messages.js';
import type { FlowCanvas } from './canvas.js';
import { typeColors } from './type-colors.js';

const zoom = numeric('a number above zero', (value) => value > 0);
/** Set as a property only, and taken as it is. */
const object: Field = {
  expects: 'an object',
  syntax: 'json',
  read: (value) => (typeof value === 'object' ? value : INVALID),
};

/** How each of the canvas's options is read, and its default. */
export const OPTIONS = {
  controlled: [flag, false],
  readonly: [flag, false],
  disabled: [flag, false],
  required: [flag, false],
  fit: [flag, false],
  splice: [flag, false],
  rejoin: [flag, false],
  minZoom: [zoom, 0.01],
  maxZoom: [zoom, 4],
  wheelFactor: [zoom, 1.15],
  snap: [size, 0],
  guideRange: [size, 6],
  connectRange: [size, 28],
  historyLimit: [
    { ...size, read: (value) => (Number(value) === Infinity ? Infinity : size.read(value)) },
    DEFAULT_HISTORY_LIMIT,
  ],
  direction: [choice(['right', 'down', 'left', 'up']), 'right'],
  line: [line, 'bezier'],
  wheel: [choice(['auto', 'zoom', 'pan', 'sideways', 'none']), 'auto'],
  persistScope: [choice(['diagram', 'positions']), 'diagram'],
  rules: [text, ''],
  dropOn: [text, ''],
  edgeDefaults: [{ ...object }, undefined],
  typeColors: [typeColors, false],
  edgeTools: [namesOrJson, undefined],
  nodeTools: [namesOrJson, undefined],
  layout: [namesOrJson, undefined],
  panBounds: [namesOrJson, undefined],
  sheet: [namesOrJson, undefined],
  guides: [flag, false],
  scrollbars: [flag, false],
  panOn: [text, 'left middle space'],
  selectOn: [text, 'shift'],
  toggleOn: [text, 'shift ctrl meta'],
  zoomOn: [text, 'meta'],
  dragThreshold: [size, 3],
  selectMode: [choice(['touching', 'enclosed', 'single', 'none']), 'touching'],
  theme: [text, undefined],
  tool: [text, undefined],
  scope: [text, undefined],
  name: [text, undefined],
  src: [text, undefined],
  srcPage: [text, undefined],
  firstPage: [namesOrJson, undefined],
  persist: [text, undefined],
  persistStore: [object, undefined],
  messages: [object, Object.freeze({})],
} satisfies { [Name in keyof FlowCanvas]?: [Field, FlowCanvas[Name]] };

export type OptionName = keyof typeof OPTIONS;
export type Options = Pick<FlowCanvas, OptionName>;

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** The options that have an attribute, by that attribute. */
export const OPTION_ATTRIBUTES = new Map(
  OPTION_NAMES.filter((name) => OPTIONS[name][0] !== object).map((name) => [attributeName(name), name]),
);

export function defaultOptions(): Options {
  return Object.fromEntries(OPTION_NAMES.map((name) => [name, OPTIONS[name][1]])) as Options;
}

function ruleNamesIn(rules: string): string[] {
  return rules.split(/[\s,]+/).filter(Boolean);
}

/** The value that an option takes for what it was given: its default, if that is nothing or is bad. */
export function readOption(name: OptionName, given: unknown, complain: (complaint: string) => void): unknown {
  const [field, byDefault] = OPTIONS[name];
  const value = given == null ? undefined : field.read(given);
  if (value === INVALID) {
    complain(`${attributeName(name)} must be ${field.expects}, not ${quote(given)}.`);
    return byDefault;
  }
  const stranger = name === 'rules' && value && ruleNamesIn(value as string).find((rule) => !RULE_NAMES.includes(rule));
  if (stranger) complain(`there is no rule ${quote(stranger)}. The rules are ${RULE_NAMES.join(', ')}.`);
  return value ?? byDefault;
}

/** The options as the canvas's parts read them: live, and with what follows from several worked out. */
export function settingsFrom(
  options: Options,
  extensions: Extensions,
  isFormDisabled: () => boolean,
): Settings & TransactionSettings {
  let given: Options['messages'];
  let messages: Settings['messages'];
  const derived: Partial<Settings & TransactionSettings> = {
    get disabled() {
      return options.disabled || isFormDisabled();
    },
    get readonly() {
      return options.readonly || this.disabled;
    },
    get maxZoom() {
      return Math.max(options.maxZoom, options.minZoom);
    },
    get messages() {
      if (given !== options.messages) messages = { ...MESSAGES, ...(given = options.messages) };
      return messages;
    },
    allows(action, { record }, other) {
      const isOff = action === 'select' ? options.selectMode === 'none' : this.readonly;
      const isLocked = record.locked && /^(drag|delete)/.test(action);
      const flag = `no${action[0]!.toUpperCase()}${action.slice(1)}`;
      return !(
        isOff ||
        isLocked ||
        flag in record ||
        extensions.askAll('allow', action, record, other).includes(false)
      );
    },
    compatible: (from, to) => extensions.askLatest('compatible', from, to),
    mayDelete(record) {
      return this.allows!('delete', { record });
    },
    get rules() {
      return [...(ruleNamesIn(options.rules) as RuleName[]), ...extensions.all.flatMap(({ rules }) => rules ?? [])];
    },
  };
  return Object.setPrototypeOf(derived, options) as Settings & TransactionSettings;
}
