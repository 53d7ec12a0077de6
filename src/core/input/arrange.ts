import { shifted, unionOf, type Point } from '../geometry/box.js';
import { SIZE_KEY } from '../geometry/flow.js';
import { update } from '../model/operations.js';
import { zOf } from '../scene/stacking.js';
import type { SceneItem, SceneNode } from '../scene/items.js';
import { pickArgument } from './command-arguments.js';
import type { Command } from './extensions.js';
import { movableSelection, stageMoves } from './moving.js';
import { selectedItems } from './selecting.js';
import type { InputContext } from './input-context.js';

type Axis = 'x' | 'y';

/** The axis that each alignment moves along, and how far along its box a node's mark is. */
const ALIGNMENTS: Readonly<Record<string, [Axis, number]>> = {
  left: ['x', 0],
  center: ['x', 0.5],
  right: ['x', 1],
  top: ['y', 0],
  middle: ['y', 0.5],
  bottom: ['y', 1],
};
const DISTRIBUTIONS: Readonly<Record<string, Axis>> = { horizontal: 'x', vertical: 'y' };

/** The commands that line nodes up, stack them, lock them and hide them. */
export function arrangeCommands(input: InputContext): Record<string, Command> {
  const { view } = input;
  const { transactions, scene, host } = view;

  /** `placeOf` gives where each node's box is to start on the axis. */
  const place = (
    cause: string,
    nodes: readonly SceneNode[],
    axis: Axis,
    placeOf: (node: SceneNode) => number,
  ): void => {
    const moves = nodes.map((node): [SceneNode, Point] => [
      node,
      shifted(node.position, { x: 0, y: 0, [axis]: placeOf(node) - node.bounds[axis] }),
    ]);
    input.attempt(cause, () => stageMoves(view, new Map(moves)));
  };

  /** A command that changes fields of those items for which `applies` holds. `patchesFor` is asked once for each run. */
  const change = (
    cause: string,
    itemsOf: (argument: unknown) => SceneItem[],
    patchesFor: (items: SceneItem[]) => (item: SceneItem) => object,
  ): Command => ({
    can: (argument) => !host.settings.readonly && itemsOf(argument).length > 0,
    run(argument) {
      const items = itemsOf(argument);
      const patchFor = patchesFor(items);
      input.attempt(cause, () => items.forEach((item) => update(transactions, item.kind, item.id, patchFor(item))));
    },
  });
  const unlocked = (): SceneItem[] => selectedItems(view).filter(({ record }) => !record.locked);
  const everything = (): SceneItem[] => (view.updateScene(), [...scene.nodes.values(), ...scene.edges.values()]);

  /** A node goes past all other nodes, with what is in it. An edge goes past the nodes too. */
  const restack = (way: 1 | -1): Command => {
    const outermost = (): SceneItem[] =>
      unlocked().filter((item) => item.kind === 'edge' || !item.hasAncestor(({ id }) => view.selection.has(id)));
    return change(way > 0 ? 'to-front' : 'to-back', outermost, (items) => {
      const moving = transactions.store.withDescendants(items.map(({ id }) => id));
      const heightOf = (item: SceneItem): number => way * (item.kind === 'node' ? zOf(item) : (item.record.z ?? 0));
      const others = everything().filter(
        (item) => !moving.has(item.id) && (item.kind === 'node' || items.some(({ kind }) => kind === 'edge')),
      );
      const furthest = others.reduce((most, item) => Math.max(most, heightOf(item)), -Infinity);
      const nearest = items.reduce((least, item) => Math.min(least, heightOf(item)), Infinity);
      const by = way * Math.max(furthest + 1 - nearest, 0);
      // No node goes behind the group that it is in.
      return (item) => ({
        z: Math.max((item.record.z ?? 0) + by, item.kind === 'node' && item.parent ? 0 : -Infinity),
      });
    });
  };

  return {
    align: {
      can: () => movableSelection(view).length > 1,
      run(name) {
        const [axis, share] = pickArgument(ALIGNMENTS, 'align', name);
        const nodes = movableSelection(view);
        const all = unionOf(nodes.map(({ bounds }) => bounds))!;
        place('align', nodes, axis, ({ bounds }) => all[axis] + (all[SIZE_KEY[axis]] - bounds[SIZE_KEY[axis]]) * share);
      },
    },
    distribute: {
      can: () => movableSelection(view).length > 2,
      run(name) {
        const axis = pickArgument(DISTRIBUTIONS, 'distribute', name);
        const length = SIZE_KEY[axis];
        const nodes = movableSelection(view).sort(
          ({ bounds: a }, { bounds: b }) => a[axis] + a[length] / 2 - b[axis] - b[length] / 2,
        );
        const all = unionOf(nodes.map(({ bounds }) => bounds))!;
        const gap = nodes.reduce((room, { bounds }) => room - bounds[length], all[length]) / (nodes.length - 1);
        let next = all[axis];
        place('distribute', nodes, axis, ({ bounds }) => (next += bounds[length] + gap) - bounds[length] - gap);
      },
    },
    'to-front': restack(1),
    'to-back': restack(-1),
    lock: change('lock', unlocked, () => () => ({ locked: true })),
    unlock: change(
      'unlock',
      () => selectedItems(view).filter(({ record }) => record.locked),
      () => () => ({ locked: false }),
    ),
    hide: change('hide', unlocked, () => () => ({ hidden: true })),
    show: change(
      'show',
      (ids) => everything().filter(({ id, record }) => record.hidden && (!Array.isArray(ids) || ids.includes(id))),
      () => () => ({ hidden: false }),
    ),
  };
}
