import { unionOf } from '../../core/geometry/box.js';
import { isObject } from '../../core/model/json.js';
import { add, remove, update } from '../../core/model/operations.js';
import { boxAroundContent, childrenOf, lineageOf, originOf } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import { wordsFor } from '../../core/view/words.js';
import type { Command } from '../../core/input/extensions.js';
import { movableSelection, shifted } from '../../core/input/moving.js';
import { selectedNodes, selectOnceAdded } from '../../core/input/selecting.js';
import type { InputContext } from '../../core/input/input-context.js';
import { reparent } from './reparent.js';

/** The commands that make, dissolve, open and shut groups. */
export function groupCommands(input: InputContext): Record<string, Command> {
  const { view } = input;
  const { transactions, scene, host } = view;

  /** `stage` gives the ids to select afterwards, if any. */
  const command = (
    cause: string,
    nodesOf: () => SceneNode[],
    stage: (nodes: SceneNode[], argument: unknown) => string[] | void,
  ): Command => ({
    can: () => !host.settings.readonly && nodesOf().length > 0,
    run(argument) {
      let ids: string[] | void;
      input.attempt(
        () => (ids = transactions.transact(cause, () => stage(nodesOf(), argument))),
        (refusal) => !refusal && ids && selectOnceAdded(view, ids),
      );
    },
  });
  const containers = (): SceneNode[] =>
    selectedNodes(view).filter(({ id, record }) => !record.locked && (record.group ?? scene.store.hasChildren(id)));
  const fold = (collapsed: boolean): Command =>
    command(
      collapsed ? 'collapse' : 'expand',
      () => containers().filter(({ record }) => !record.collapsed === collapsed),
      (nodes) => nodes.forEach(({ id }) => update(transactions, 'node', id, { collapsed })),
    );

  return {
    group: command(
      'group',
      () => movableSelection(view),
      (nodes, fields) => {
        const lines = nodes.map((node) => lineageOf(node.parent));
        const parent = lines[0]!.find((each) => lines.every((line) => line.includes(each)));
        const given = { label: wordsFor(host, 'group'), ...(isObject(fields) && fields), id: undefined, group: true };
        const corner = boxAroundContent({ ...given, id: '' }, unionOf(nodes.map(({ bounds }) => bounds))!);
        const origin = originOf(parent);
        const { id } = add(transactions, 'node', {
          ...given,
          ...shifted(corner, { x: -origin.x, y: -origin.y }),
          parent: parent?.id,
        });
        for (const node of nodes)
          update(transactions, 'node', node.id, {
            ...shifted(originOf(node), { x: -corner.x, y: -corner.y }),
            parent: id,
          });
        return [id];
      },
    ),
    ungroup: command(
      'ungroup',
      () => containers().filter((node) => node.record.group && host.settings.allows('delete', node)),
      (groups) => {
        const dissolved = new Set(groups);
        const freed = groups.flatMap((group) => childrenOf(scene, group)).filter((child) => !dissolved.has(child));
        for (const child of freed)
          reparent(
            view,
            child,
            lineageOf(child.parent).find((each) => !dissolved.has(each)),
          );
        for (const { id } of groups) if (transactions.store.has(id)) remove(transactions, 'node', id);
        return freed.map(({ id }) => id);
      },
    ),
    'leave-group': command(
      'move',
      () => movableSelection(view).filter(({ parent }) => parent?.record.group && !parent.record.confine),
      (nodes) => nodes.forEach((node) => reparent(view, node, node.parent!.parent)),
    ),
    'fit-group': command(
      'resize',
      () => containers().filter(({ record }) => record.group),
      (groups) => groups.forEach(({ id }) => update(transactions, 'node', id, { width: undefined, height: undefined })),
    ),
    collapse: fold(true),
    expand: fold(false),
  };
}
