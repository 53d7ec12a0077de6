import type { SetItem } from './item.js';

type Args = Record<string, string | boolean>;

const item = (name: string, shape: string, args?: Args, rest?: Partial<SetItem>): SetItem => ({
  name,
  shape: args ? { name: `bpmn.${shape}`, ...args } : `bpmn.${shape}`,
  ...rest,
});

const capital = (words: string): string => words[0]!.toUpperCase() + words.slice(1);
const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const events = (kind: string, args: Args, triggers: string, keywords?: string): SetItem[] =>
  triggers
    .split(' ')
    .map((trigger) => item(capital(`${inWords(trigger)} ${kind}`), 'event', { ...args, trigger }, { keywords }));

const TEXT = { fontSize: 12 };
const OPEN = { ...TEXT, group: true, textAlign: 'left', verticalAlign: 'top' } as const;
const TASKS = ['user', 'service', 'send', 'receive', 'manual', 'script', 'businessRule'];

export const items: SetItem[] = [
  item('Start event', 'event', { kind: 'start' }),
  item('Intermediate event', 'event', { kind: 'intermediate' }),
  item('End event', 'event', { kind: 'end' }),
  item('Task', 'task', undefined, { ...TEXT, keywords: 'activity step' }),
  item('Exclusive gateway', 'gateway', { type: 'exclusive' }, { keywords: 'xor decision' }),
  item('Parallel gateway', 'gateway', { type: 'parallel' }, { keywords: 'and fork join' }),
  item('Inclusive gateway', 'gateway', { type: 'inclusive' }, { keywords: 'or' }),
  item('Event-based gateway', 'gateway', { type: 'event' }),
  item('Complex gateway', 'gateway', { type: 'complex' }),
  ...TASKS.map((type) => item(capital(`${inWords(type)} task`), 'task', { type }, TEXT)),
  item('Looping task', 'task', { loop: 'standard' }, { ...TEXT, keywords: 'repeat' }),
  item('Parallel instances', 'task', { loop: 'parallel' }, { ...TEXT, keywords: 'multi-instance task' }),
  item('Sequential instances', 'task', { loop: 'sequential' }, { ...TEXT, keywords: 'multi-instance task' }),
  item('Compensation task', 'task', { compensation: true }, { ...TEXT, keywords: 'undo' }),
  item('Call activity', 'task', { kind: 'call', collapsed: true }, TEXT),
  item('Collapsed subprocess', 'task', { collapsed: true }, TEXT),
  item('Subprocess', 'subprocess', undefined, OPEN),
  item('Event subprocess', 'subprocess', { kind: 'event' }, OPEN),
  item('Ad-hoc subprocess', 'subprocess', { adHoc: true }, OPEN),
  item('Transaction', 'subprocess', { kind: 'transaction' }, OPEN),
  item('Data object', 'data', undefined, { keywords: 'document' }),
  item('Data collection', 'data', { collection: true }),
  item('Data input', 'data', { kind: 'input' }),
  item('Data output', 'data', { kind: 'output' }),
  item('Data store', 'store', undefined, { keywords: 'database' }),
  item('Message', 'message', undefined, { keywords: 'envelope mail' }),
  item('Text annotation', 'annotation', undefined, { ...TEXT, textAlign: 'left', keywords: 'comment note' }),
  item('Group', 'group', undefined, { ...TEXT, annotation: true, verticalAlign: 'top', keywords: 'category frame' }),
  ...events(
    'start event',
    { kind: 'start' },
    'message timer conditional signal error escalation multiple parallelMultiple',
  ),
  ...events(
    'catch event',
    { kind: 'intermediate' },
    'message timer conditional signal link error escalation cancel compensation',
    'intermediate boundary',
  ),
  ...events(
    'non-interrupting event',
    { kind: 'intermediate', interrupting: false },
    'message timer conditional signal escalation',
    'boundary',
  ),
  ...events(
    'throw event',
    { kind: 'intermediate', throwing: true },
    'message signal link escalation compensation',
    'intermediate',
  ),
  ...events('end event', { kind: 'end' }, 'message signal error escalation cancel compensation terminate'),
];
