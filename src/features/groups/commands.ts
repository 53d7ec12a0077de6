import {
  boxAroundContent,
  isObject,
  selfAndAncestors,
  originOf,
  shifted,
  unionOf,
  type Command,
  type DrawnNode,
  type ExtensionContext,
} from '../../extend.js';
import { reparent } from './reparent.js';

/** The commands that make, dissolve, open and shut groups. */
export function groupCommands(context: ExtensionContext): Record<string, Command> {
  const { graph, input } = context;

  /** `edit` gives the ids to select afterwards, if any. */
  const command = (
    cause: string,
    nodesOf: () => DrawnNode[],
    edit: (nodes: DrawnNode[], argument: unknown) => string[] | void,
  ): Command => ({
    can: () => !input.isReadonly && nodesOf().length > 0,
    run(argument) {
      let ids: string[] | void;
      const nodes = nodesOf();
      context.attempt(
        cause,
        () => (ids = edit(nodes, argument)),
        (refusal) => !refusal && ids && input.select(ids),
      );
    },
  });
  const containers = (): DrawnNode[] =>
    input.selected.filter(
      (item): item is DrawnNode =>
        item.kind === 'node' && !item.record.locked && (item.record.group ?? context.scene.childrenOf(item).length > 0),
    );
  const tables = (): DrawnNode[] =>
    input.selected.filter((item): item is DrawnNode => item.kind === 'node' && !item.record.locked && !!item.table);
  const fold = (collapsed: boolean): Command =>
    command(
      collapsed ? 'collapse' : 'expand',
      () => [...containers(), ...tables()].filter(({ record }) => !record.collapsed === collapsed),
      (nodes) => nodes.forEach(({ id }) => graph.updateNode(id, { collapsed })),
    );

  return {
    group: command(
      'group',
      () => input.movable,
      (nodes, fields) => {
        const lines = nodes.map((node) => selfAndAncestors(node.parent));
        const parent = lines[0]!.find((each) => lines.every((line) => line.includes(each)));
        const given = { label: context.message('group'), ...(isObject(fields) && fields), id: undefined, group: true };
        const corner = boxAroundContent({ ...given, id: '' }, unionOf(nodes.map(({ bounds }) => bounds))!);
        const origin = originOf(parent);
        const { id } = graph.addNode({
          ...given,
          ...shifted(corner, { x: -origin.x, y: -origin.y }),
          parent: parent?.id,
        });
        for (const node of nodes)
          graph.updateNode(node.id, {
            ...shifted(originOf(node), { x: -corner.x, y: -corner.y }),
            parent: id,
          });
        return [id];
      },
    ),
    ungroup: command(
      'ungroup',
      () => containers().filter((node) => node.record.group && input.allows('delete', node)),
      (groups) => {
        const dissolved = new Set(groups);
        const freed = groups
          .flatMap((group) => context.scene.childrenOf(group))
          .filter((child) => !dissolved.has(child));
        for (const child of freed)
          reparent(
            graph,
            child,
            selfAndAncestors(child.parent).find((each) => !dissolved.has(each)),
          );
        for (const { id } of groups) if (graph.getNode(id)) graph.removeNode(id);
        return freed.map(({ id }) => id);
      },
    ),
    'leave-group': command(
      'move',
      () => input.movable.filter(({ parent }) => parent?.record.group && !parent.record.confine),
      (nodes) => nodes.forEach((node) => reparent(graph, node, node.parent!.parent)),
    ),
    'fit-group': command(
      'resize',
      () => containers().filter(({ record }) => record.group),
      (groups) =>
        groups.forEach(({ id }) =>
          graph.updateNode(id, { width: undefined, height: undefined, layoutRoom: undefined }),
        ),
    ),
    collapse: fold(true),
    expand: fold(false),
  };
}
