import { BRACKETS } from '../../flowchart/brackets.js';
import type { Vertex, Written } from '../../flowchart/parse.js';
import { isSign, shapeNamed } from '../../flowchart/shapes.js';
import { ICON_IN_TEXT, iconInText } from '../../shared/icons.js';
import type { Span } from '../../shared/source.js';
import { escaped } from '../../shared/text.js';
import { matchAt, type Edits } from '../text/edits.js';
import type { NodeForm } from './form.js';
import type { ChainEntry, Mention, Subgraph } from './scan.js';
import { isQuoted, spelled, type Habits } from './spelling.js';

const bracketsOf = (shape: string | undefined): (typeof BRACKETS)[number] | undefined =>
  BRACKETS.find(([, , name]) => name === shape);

/** Escaped, with no quotes. Icons that the kit does not know, or knows by another name, stay as they are written. */
function labelFor(old: NodeForm, { words, icon }: NodeForm, written = ''): string {
  const icons = old.icon === icon ? (written.match(ICON_IN_TEXT) ?? []) : icon ? [iconInText(icon)] : [];
  return [...icons.map((each) => each.trim()), escaped(words)].filter(Boolean).join(' ');
}

/** Mermaid takes no blanks after the brackets of a subgraph's title. */
export const blanksAt = (text: string, start: number): Span => ({
  start,
  end: start + matchAt(/[ \t]*(?!%%|[ \t])|/y, text, start)!.length,
});

/** Where a vertex has its brackets, or would have. */
function bracketsAt(text: string, { id, start, text: label, shape }: Vertex): Span {
  const close = label && bracketsOf(shape)![1];
  return { start: start + id.length, end: label ? text.indexOf(close!, label.end) + close!.length : start + id.length };
}

/** Changes what follows a mention in `@{ … }`. A setting with no value goes. */
export function setSettings(edits: Edits, vertex: Vertex, changes: Record<string, string | undefined>): void {
  const old = vertex.settings ?? new Map<string, Written>();
  const added = Object.entries(changes).flatMap(([name, value]) =>
    value && !old.has(name) ? `${name}: ${value}` : [],
  );
  const isGone = (name: string): boolean => name in changes && !changes[name];
  const valueOf = (name: string): string => changes[name] ?? edits.slice(old.get(name)!);
  if (!vertex.settings) return added.length ? edits.insert(vertex.end, `@{ ${added.join(', ')} }`) : undefined;
  if (!added.length && ![...old.keys()].some(isGone)) {
    for (const [name, written] of old) if (name in changes) edits.replace(written, valueOf(name));
    return;
  }
  const start = edits.text.indexOf('@{', bracketsAt(edits.text, vertex).end);
  const end = edits.text.indexOf('}', Math.max(start, ...[...old.values()].map((each) => each.end))) + 1;
  const all = [...[...old.keys()].flatMap((name) => (isGone(name) ? [] : `${name}: ${valueOf(name)}`)), ...added];
  // On several lines they are YAML's block, which has no commas.
  const gap = matchAt(/[ \t]*\n[ \t]*/y, edits.text, start + 2);
  const list = gap ? gap + all.join(gap) + /\s*$/.exec(edits.text.slice(start, end - 1))![0] : ` ${all.join(', ')} `;
  edits.replace({ start, end }, all.length ? `@{${list}}` : '');
}

/** Changes a node's label and shape wherever they are declared, or else declares them at its first mention at home. */
export function patchNode(edits: Edits, mentions: Mention[], old: NodeForm, wanted: NodeForm, habits: Habits): void {
  const { text } = edits;
  const vertices = mentions.map(({ vertex }) => vertex);
  const hasLabel = (vertex: Vertex): boolean => !!(vertex.text ?? vertex.settings?.has('label'));
  const declaring = vertices.filter(
    (vertex) => hasLabel(vertex) || vertex.settings?.has('shape') || vertex.settings?.has('icon'),
  );
  const home = mentions.find(({ entry }) => entry.block?.id === wanted.parent) ?? mentions[0]!;
  const [isRenamed, isReshaped] = [old.words !== wanted.words || old.icon !== wanted.icon, old.shape !== wanted.shape];
  const needsLabel = !vertices.some(hasLabel) && (!!wanted.words || !isSign(shapeNamed(wanted.shape!)));

  for (const vertex of declaring.length ? declaring : [home.vertex]) {
    const { text: written, settings } = vertex;
    const hasQuotes = written ? isQuoted(text, written) : habits.quotesNodes;
    const label = labelFor(old, wanted, (settings?.get('label') ?? written)?.value);
    const inBrackets = written && !isRenamed ? written.value : label;
    const brackets = settings?.has('shape') ? undefined : bracketsOf(wanted.shape);
    const changes: Record<string, string | undefined> = old.icon === wanted.icon ? {} : { icon: undefined };
    if (isReshaped && !brackets) changes.shape = wanted.shape;
    if (isRenamed && settings?.has('label')) changes.label = spelled(label, true);

    if (brackets && (isReshaped || (!written && !settings))) {
      const inside = written && !isRenamed && hasQuotes ? edits.slice(written) : spelled(inBrackets, hasQuotes);
      edits.replace(bracketsAt(text, vertex), brackets[0] + inside + brackets[1]);
    } else if (written && changes.shape && !settings) {
      edits.replace(bracketsAt(text, vertex), '');
      changes.label = spelled(label, true);
    } else if (written && isRenamed) edits.replace(written, spelled(label, hasQuotes));
    else if (needsLabel) changes.label = spelled(label, true);
    setSettings(edits, vertex, changes);
  }
}

export function openingFor(name: string, group: NodeForm, habits: Habits): string {
  const label = labelFor({ ...group, icon: undefined }, group);
  return label === name ? `subgraph ${name}` : `subgraph ${name} [${spelled(label, habits.quotesNodes)}]`;
}

/** Changes the title of a subgraph. One that is known by its title gets brackets, and keeps its id. */
export function patchTitle(edits: Edits, { opening }: Subgraph, old: NodeForm, wanted: NodeForm, habits: Habits): void {
  const { text } = opening.statement;
  const label = labelFor(old, wanted, text.value);
  const hasBrackets = /\[\s*$/.test(edits.text.slice(opening.start, text.start));
  if (hasBrackets) edits.replace(text, spelled(label, isQuoted(edits.text, text)));
  else edits.replace(blanksAt(edits.text, text.end), ` [${spelled(label, habits.quotesNodes)}]`);
}

/** A label at a mention of a subgraph would take the place of its title. */
export function removeLabels(edits: Edits, mentions: readonly Mention[]): void {
  for (const { vertex } of mentions) {
    edits.replace(bracketsAt(edits.text, vertex), '');
    setSettings(edits, vertex, { label: undefined, icon: undefined });
  }
}

/** Mermaid takes no blank between `@{ … }` and the id of a link. What `original` has stays as it is. */
export function closeGapsBeforeIds(edits: Edits, chains: readonly ChainEntry[], original: string): void {
  for (const { statement } of chains)
    statement.links.forEach(({ id, start }, index) => {
      const vertex = statement.steps[index]!.at(-1)!;
      const gap = { start: vertex.end, end: start };
      if (!id || !vertex.settings || edits.slice(gap).trim()) return;
      if (!original.includes(edits.text.slice(vertex.start, start) + id)) edits.replace(gap, '');
    });
}
