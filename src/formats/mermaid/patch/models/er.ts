import { rowsOfAttributes } from '../../er/attributes.js';
import { statementsIn, type Mention, type Statement } from '../../er/parse.js';
import { read } from '../../er/read.js';
import { isWord, KEPT, styleList, write } from '../../er/write.js';
import { labelOf } from '../../modelling/reading.js';
import type { Patcher } from '../text/patcher.js';
import { linkFact, scanModel, type Dialect, type Meaning, type Place } from './dialect.js';
import { openModel } from './patch.js';

type Content = Exclude<Statement, { type: 'command' }>;

const spelledIn = (text: string, id: string): string => (!isWord(id) && text.includes(`"${id}"`) ? `"${id}"` : id);

/** An alias with its brackets. */
const bracketed = (text: string, alias: string): string | undefined =>
  text.match(/\[\s*(?:"[^"]*"\s*|[^\]]*)\]/g)?.find((each) => each.includes(alias));

function declaration({ id, alias }: Omit<Mention, 'classes'>, place: Place, keyword = ''): Meaning {
  const words = place.spanOf(bracketed(place.text, alias ?? '') ?? '');
  const fact = { about: `label ${id}`, says: labelOf(alias) ?? '', form: 'label', words };
  return {
    fact: alias === undefined ? undefined : fact,
    names: [id],
    claims: true,
    bare: keyword + spelledIn(place.text, id),
  };
}

function meaningOf(statement: Content, place: Place): Meaning {
  switch (statement.type) {
    case 'entity':
      return { ...declaration(statement.entity, place), opens: statement.opens ? statement.entity.id : undefined };
    case 'subgraph':
      return { ...declaration({ id: statement.id, alias: statement.title }, place, 'subgraph '), opens: statement.id };
    case 'attribute': {
      const says = JSON.stringify(rowsOfAttributes([statement]));
      return {
        fact: { about: `row ${statement.of}`, says, isOrdered: true },
        names: [statement.of],
        memberOf: statement.of,
      };
    }
    case 'relationship': {
      const { from, to, markers, isIdentifying, label } = statement;
      const words = label === undefined ? undefined : place.spanOf(place.text.endsWith('"') ? `"${label}"` : label);
      const riders = [from, to].flatMap(({ id, alias }) =>
        alias === undefined ? [] : { about: `label ${id}`, written: bracketed(place.text, alias) ?? '' },
      );
      const fact = linkFact(from.id, to.id, [markers, isIdentifying], labelOf(label), words);
      return { fact, names: [from.id, to.id], claims: true, riders };
    }
    default:
      return { closes: true };
  }
}

const ER: Dialect = {
  kept: KEPT,
  read,
  write,
  scan: (source) => scanModel<Content>(source, statementsIn, meaningOf),
  isName: isWord,
  spell: ({ id }, { text }) => spelledIn(text, id),
  mention: (name, text) => spelledIn(text, name),
  firstClaimWins: true,
  classLine: (name, className) => `class ${name} ${className}`,
  styleList,
};

export const open = (text: string): Patcher => openModel(text, ER);
