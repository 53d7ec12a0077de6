import { isMethod, rowsOfMembers } from '../../class/members.js';
import { statementsIn, type ClassName, type Statement } from '../../class/parse.js';
import { interfaceEndOf, read } from '../../class/read.js';
import { markerFor } from '../../class/relations.js';
import { isWord, KEPT, styleList, write } from '../../class/write.js';
import { labelOf } from '../../modelling/reading.js';
import { textOf } from '../../shared/text.js';
import type { Patcher } from '../text/patcher.js';
import { linkFact, quotedIn, scanModel, type Dialect, type Fact, type Meaning, type Place } from './dialect.js';
import { openModel } from './patch.js';

type Content = Exclude<Statement, { type: 'command' }>;

const spelledIn = (text: string, id: string): string => (text.includes(`\`${id}\``) ? `\`${id}\`` : id);

const genericsOf = (...names: ClassName[]): NonNullable<Meaning['riders']> =>
  names.flatMap(({ id, generic }) => (generic ? { about: `label ${id}`, written: `~${generic}~` } : []));

function memberMeaning(
  { type, name, text }: Extract<Content, { type: 'member' | 'annotation' }>,
  place: Place,
): Meaning {
  const { id } = name;
  const mention = { names: [id], riders: place.scope === id ? [] : genericsOf(name) };
  if (!text) return mention;
  const annotation = type === 'annotation' ? text : /^<<(.*)>>$/.exec(text)?.[1];
  const form = annotation === undefined ? 'member' : 'annotation';
  const fact: Fact = {
    about: `${annotation !== undefined ? form : isMethod(text) ? 'method' : 'field'} ${id}`,
    says: annotation === undefined ? JSON.stringify(rowsOfMembers([text])) : textOf(annotation),
    words: annotation === undefined ? place.spanOf(text) : place.spanOf(annotation, place.text.indexOf('<<') + 2),
    form,
    isOrdered: true,
  };
  return { ...mention, fact, memberOf: id };
}

function meaningOf(statement: Content, place: Place): Meaning {
  switch (statement.type) {
    case 'class': {
      const { name, label, annotations, opens } = statement;
      const { id, generic } = name;
      const says = JSON.stringify([labelOf(label), generic]);
      const fact = { about: `label ${id}`, says, form: `label ${generic}`, words: quotedIn(place, label) };
      return {
        fact: label === undefined && !generic ? undefined : fact,
        names: [id],
        claims: true,
        bare: `class ${spelledIn(place.text, id)}`,
        riders: annotations.map((text) => ({ about: `annotation ${id}`, written: `<<${text}>>` })),
        opens: opens ? id : undefined,
      };
    }
    case 'namespace': {
      // The last full stop tells it from a class of the same name.
      const { id, label } = statement;
      const opens = `${place.scope ?? ''}${id}.`;
      const fact = { about: `label ${opens}`, says: textOf(label ?? ''), form: 'label', words: quotedIn(place, label) };
      return { fact: label ? fact : undefined, bare: `namespace ${id}`, opens };
    }
    case 'relation': {
      const { from, to, isDashed, label } = statement;
      const look = [
        isDashed,
        ...[from, to].map(({ sign, cardinality = '' }) => [markerFor(sign), textOf(cardinality)]),
      ];
      const classes = [from, to].filter((end) => end !== interfaceEndOf(statement));
      const fact = linkFact(from.id, to.id, look, labelOf(label), place.spanOf(label ?? ''));
      return { fact, names: classes.map(({ id }) => id), riders: genericsOf(...classes) };
    }
    case 'note': {
      const { text, about } = statement;
      const subject = about === undefined ? `loose note ${place.scope}` : `note ${about}`;
      const fact = { about: subject, says: labelOf(text) ?? '', form: 'note', words: quotedIn(place, text) };
      return { fact, isBound: about === undefined };
    }
    case 'close':
      return { closes: true };
    default:
      return memberMeaning(statement, place);
  }
}

const CLASS: Dialect = {
  kept: KEPT,
  read,
  write,
  scan: (source) => scanModel<Content>(source, statementsIn, meaningOf),
  isName: isWord,
  spell({ id, group, parent }, { text, parts }, isMentioned) {
    if (!group) return isMentioned ? spelledIn(text, id) : undefined;
    // The reader adds underscores to a namespace that has the name of a class.
    const path = parts.blocks.some((block) => block.id.startsWith(`${id}.`)) ? id : id.replace(/_+$/, '');
    return parent === undefined ? path : path.split('.').at(-1);
  },
  mention: (name, text) => `class ${spelledIn(text, name)}`,
  // After a colon, Mermaid takes no other.
  fit: (words, { memberOf, block }) => (memberOf && block?.id !== memberOf ? words.replaceAll(':', '#58;') : words),
  classLine: (name, className) => `cssClass "${name}" ${className}`,
  styleList,
};

export const open = (text: string): Patcher => openModel(text, CLASS);
