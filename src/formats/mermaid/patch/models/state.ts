import { labelOf } from '../../modelling/reading.js';
import { statementsIn, TERMINAL, type Statement } from '../../state/parse.js';
import { read } from '../../state/read.js';
import { KEPT, KEYWORD, write } from '../../state/write.js';
import type { Patcher } from '../text/patcher.js';
import { linkFact, quotedIn, scanModel, type Dialect, type Fact, type Meaning, type Place } from './dialect.js';
import { openModel } from './patch.js';

type Content = Exclude<Statement, { type: 'command' }>;

function stateMeaning(
  { state, description, junction, opens }: Extract<Content, { type: 'state' }>,
  place: Place,
): Meaning {
  const { id } = state;
  if (id === TERMINAL) return { fact: { about: `start ${place.scope}`, says: '' }, isBound: true };
  const words = /^state\s+"/.test(place.text) ? quotedIn(place, description) : place.spanOf(description ?? '');
  const label: Fact = { about: `label ${id}`, says: labelOf(description) ?? '', isOrdered: true, form: 'label', words };
  // A fork and a join are drawn alike.
  const shape: Fact = { about: `shape ${id}`, says: String(junction === 'choice'), isFirst: true };
  const fact = junction ? shape : description ? label : undefined;
  return { fact, names: [id], claims: true, bare: opens ? `state ${id}` : id, opens: opens ? id : undefined };
}

function meaningOf(statement: Content, place: Place): Meaning {
  switch (statement.type) {
    case 'state':
      return stateMeaning(statement, place);
    case 'transition': {
      const { from, to, label } = statement;
      const names = [from.id, to.id].filter((id) => id !== TERMINAL);
      const endOf = (id: string): string => (id === TERMINAL ? `${id} ${place.scope ?? ''}` : id);
      const fact = linkFact(endOf(from.id), endOf(to.id), '', labelOf(label), place.spanOf(label ?? ''));
      return { fact, names, claims: true, isBound: names.length < 2 };
    }
    case 'note': {
      const { text, about, isLeft } = statement;
      if (about === undefined) return {};
      const lineEnd = place.text.indexOf('\n');
      const words = place.spanOf(text, lineEnd < 0 ? undefined : place.text.indexOf(text, lineEnd));
      const fact = { about: `note ${about}`, says: `${isLeft} ${labelOf(text)}`, form: `note ${isLeft}`, words };
      return { fact, names: about === TERMINAL ? [] : [about], claims: true };
    }
    default:
      return { closes: statement.type === 'close', divides: statement.type === 'divider' };
  }
}

const STATE: Dialect = {
  kept: KEPT,
  read,
  write,
  scan: (source) => scanModel<Content>(source, statementsIn, meaningOf),
  isName: (name) => /^\w+$/.test(name) && !KEYWORD.test(name) && !/_(start|end)$/.test(name),
  spell: ({ id }, _, isMentioned) => (isMentioned ? id : undefined),
  mention: (name) => name,
  fit: (words, { text }) =>
    /^state\s+"/.test(text) ? words : words.replace(/(?<!#\w+);|:(?=:|$)|^:/g, (sign) => `#${sign.charCodeAt(0)};`),
  classLine: (name, className) => `class ${name} ${className}`,
};

export const open = (text: string): Patcher => openModel(text, STATE);
