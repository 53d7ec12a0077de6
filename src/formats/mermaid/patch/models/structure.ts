import { arrangeBlocks, removeBlocks } from '../text/blocks.js';
import { indentAt } from '../text/edits.js';
import { groupBy } from '../text/lists.js';
import { blocksAround, type Block } from '../text/sheet.js';
import { homesIn, type Dialect, type ModelBlock, type ModelEntry, type ModelSheet } from './dialect.js';
import { bareOf } from './facts.js';
import type { Version } from './version.js';

// Which nodes a text has, and which block each is in.

const isBody = ({ parts }: Version, id: string): boolean => parts.entries.some(({ memberOf }) => memberOf === id);

/** Takes out the nodes that are gone with all that mentions them, and the blocks that are gone. */
export function removeGone(sheet: ModelSheet, now: Version, wanted: Version): void {
  const isGone = (name: string): boolean => now.homes.has(name) && !wanted.homes.has(name);
  const isUnwanted = ({ id }: Block): boolean =>
    isGone(id) || (now.blocks.has(id) && !wanted.blocks.has(id) && !(isBody(now, id) && wanted.homes.has(id)));
  sheet.edit((edits, { entries }) => {
    for (const entry of entries) {
      const isDivider = entry.divides && now.regionCountOf(entry.block!.id) > wanted.regionCountOf(entry.block!.id);
      if (isDivider || (entry.opens === undefined && entry.names?.some(isGone))) edits.remove(entry);
    }
  });
  removeBlocks(sheet, (block) => !(block as ModelBlock).isRegion && isUnwanted(block));
}

/** Gives a declaration that has no body an empty one. Gives whether there was such a declaration. */
function openBody(sheet: ModelSheet, { id, opening, closing }: ModelBlock): boolean {
  const isHead = ({ bare, names, block }: ModelEntry): boolean =>
    bare === opening.bare && names?.[0] === id && block?.id === opening.block?.id;
  const head = closing.text === '}' && sheet.parts.entries.find(isHead);
  if (head) sheet.edit((edits) => edits.insert(head.end, ` {\n${indentAt(sheet.text, head.start)}}`));
  return !!head;
}

function addDividers(sheet: ModelSheet, id: string, count: number): void {
  const [{ entries }, block] = [sheet.parts, sheet.blockNamed(id)];
  const missing = count - entries.filter((each) => each.divides && each.block === block).length;
  if (!block || missing < 1) return;
  const last = entries[entries.findIndex((each) => each === block.closing) - 1]!;
  const indent = indentAt(sheet.text, last.start) + (last === block.opening ? sheet.indentStep : '');
  sheet.edit((edits) => edits.addAfter(last, Array<string>(missing).fill('--'), indent));
}

/** Joins a region whose states are all gone to its neighbour, so that the other regions stay as they are. */
export function removeEmptiedRegion(sheet: ModelSheet, now: Version, wanted: Version): void {
  const members = groupBy(now.homes.keys(), (name) => now.homes.get(name));
  const region = sheet.parts.blocks.find(({ id, isRegion, opening }) => {
    const state = opening.block?.id ?? '';
    const stays = (name: string): boolean => !!wanted.homes.get(name)?.startsWith(`${state} `);
    return isRegion && now.regionCountOf(state) > wanted.regionCountOf(state) && !members.get(id)?.some(stays);
  });
  if (!region) return;
  sheet.edit((edits, { entries }) => {
    edits.remove(region.opening.divides ? region.opening : region.closing);
    for (const entry of entries) if (entry.block === region && entry.isBound) edits.remove(entry);
  });
}

/** Adds the blocks that are new, and those that the statements about `subjects` need. Moves those that have moved. */
export function addBlocks(sheet: ModelSheet, now: Version, wanted: Version, subjects: ReadonlySet<string>): void {
  const needed = new Set<Block>();
  const need = (block: Block | undefined): void => {
    for (let each = block; each && !sheet.blockNamed(each.id); each = each.opening.block) needed.add(each);
  };
  const owners = new Set(
    sheet.parts.entries.flatMap(({ memberOf, fact }) => (fact?.form === 'annotation' ? [] : (memberOf ?? []))),
  );
  for (const about of subjects)
    for (const { block, memberOf, opens, fact } of wanted.facts.get(about) ?? []) {
      const hasPlace =
        fact!.form === 'annotation'
          ? sheet.parts.entries.some((each) => each.fact?.about === about)
          : owners.has(memberOf!);
      if (!hasPlace) need(opens === undefined || isBody(wanted, opens) ? block : wanted.blocks.get(opens));
    }
  for (const name of now.straysFrom(wanted)) need(wanted.blocks.get(wanted.homes.get(name)!));

  for (const block of wanted.blocks.values()) {
    const { id, opening, closing, isRegion } = block;
    const [old, parent] = [now.blocks.get(id), opening.block?.id];
    const isThere = !!sheet.blockNamed(id);
    if (
      isRegion ||
      (isThere
        ? old?.opening.block?.id === parent && now.regionCountOf(id) === wanted.regionCountOf(id)
        : !needed.has(block))
    )
      continue;
    if (isThere || !openBody(sheet, block)) {
      const isMember = ({ bare, names = [] }: ModelEntry): boolean =>
        bare !== undefined && wanted.homes.get(names[0]!) === id;
      arrangeBlocks(
        sheet,
        [{ id, parent, ends: [bareOf(opening), closing.text] }],
        (each) => each.opening.block?.id,
        (_, around) => sheet.parts.entries.find((each) => each.block === around && isMember(each)),
      );
    }
    addDividers(sheet, id, wanted.regionCountOf(id) - 1);
  }
}

/**
 * Takes the statements that claim a node out of the blocks that it is not to be in. Its own go along with it, and links
 * go to the top, where they claim nothing. Unless a person has `moved` the node, only a claim that wins must go.
 */
export function moveStrays(
  sheet: ModelSheet,
  now: Version,
  wanted: Version,
  moved: ReadonlySet<string>,
  dialect: Dialect,
): void {
  const strays = new Set(now.straysFrom(wanted).filter((name) => now.homes.has(name)));
  if (!strays.size) return;
  sheet.edit((edits, { entries }) => {
    const wins = (entry: ModelEntry, home: Block | undefined): boolean =>
      !!entry.block &&
      (!home ||
        (dialect.firstClaimWins ? entry.block.closing.start < home.closing.start : entry.start > home.opening.start));
    const isAway = (entry: ModelEntry, name: string): boolean =>
      strays.has(name) &&
      ((moved.has(name) && entry.bare !== undefined) || wins(entry, sheet.blockNamed(wanted.homes.get(name)))) &&
      wanted.homes.get(name) !== entry.block?.id &&
      !blocksAround(entry).some(({ id }) => id === name);
    const targetOf = ({ bare, names }: ModelEntry): string | undefined =>
      bare === undefined ? undefined : wanted.homes.get(names![0]!);
    const moving = entries.filter(
      (entry) =>
        entry.claims &&
        !entry.isBound &&
        entry.opens === undefined &&
        entry.block?.id !== targetOf(entry) &&
        entry.names!.some((name) => isAway(entry, name)),
    );
    for (const entry of moving) edits.remove(entry);
    for (const [id, own] of groupBy(moving, targetOf))
      sheet.append(
        edits,
        sheet.blockNamed(id),
        own.map(({ text }) => text),
      );
  });
}

/** Mentions each node in its block, if nothing else does. */
export function addMentions(sheet: ModelSheet, names: readonly string[], wanted: Version, dialect: Dialect): void {
  const homes = homesIn(sheet.parts, dialect.firstClaimWins);
  const claimed = groupBy(
    sheet.parts.entries.flatMap(({ claims, names = [], block }) =>
      claims ? names.map((name) => ({ name, block })) : [],
    ),
    ({ name }) => name,
  );
  const isMissing = (name: string): boolean =>
    !homes.has(name) ||
    (homes.get(name) !== wanted.homes.get(name) &&
      !claimed.get(name)?.some(({ block }) => block?.id === wanted.homes.get(name)));
  sheet.edit((edits) => {
    for (const [id, own] of groupBy(names.filter(isMissing), (name) => wanted.homes.get(name)))
      if (id === undefined || sheet.blockNamed(id))
        sheet.append(
          edits,
          sheet.blockNamed(id),
          own.map((name) => dialect.mention(name, wanted.text)),
        );
  });
}

/** Mermaid takes no empty namespace. One that is wanted has its classes in another block, as `A` has in `A.B`. */
export function removeEmptyNamespaces(sheet: ModelSheet, wanted: Version): void {
  removeBlocks(sheet, (block) => {
    const { names, fact, bare } = (block as ModelBlock).opening;
    const isPlain = bare !== undefined && !names && !fact && wanted.blocks.has(block.id);
    return isPlain && !sheet.parts.entries.some((entry) => entry.block === block);
  });
}
