import {
  isReroute,
  isSubgraph,
  rowsOf,
  stackOf,
  type FlowCanvas,
  type NodeRecord,
  type Point,
  type PointerDetail,
} from '../../extend.js';
import { contextOf } from '../base/canvas-state.js';
import type { Item } from '../base/items.js';
import { pageItems } from '../base/pages.js';
import { say } from '../base/words.js';

const submenu = (command: string, names: string): Item => ({
  command,
  items: names.split(' ').map((name) => `${command}:${name}`),
});

/** Commands that show only where they can run, since most nodes or canvases have no use for them. */
const OCCASIONAL = new Set([
  ...'open-link add-node insert-node add-reroute change-shape comment copy-style paste-style edit-cell'.split(' '),
  ...'collapse expand nest unnest share unshare rename-definition add-input add-output match-sockets'.split(' '),
  ...['enter-subgraph', 'leave-subgraph'],
]);
const AT_POINT = ['add-node', 'insert-node', 'comment'];
const STYLE = ['copy-style', 'paste-style'];
const SHARING = ['share', 'unshare', 'rename-definition'];
const STACKING = ['to-front', 'to-back'];
const ARRANGING = [
  'group',
  'ungroup',
  'nest',
  'unnest',
  submenu('align', 'left center right top middle bottom'),
  submenu('distribute', 'horizontal vertical'),
  ...STACKING,
];

/** They are for the cell that the menu was opened on, which the table marks. */
function tableItems(canvas: FlowCanvas, id: string): Item[] {
  const record = contextOf(canvas).doc.recordWithDefaults(id);
  if (!record || !rowsOf(record) || !canvas.can('add-row')) return [];
  if (!canvas.can('remove-row')) return ['add-row', 'add-column', '|'];
  const move = (argument: string): Item => ({
    command: 'move-row',
    argument,
    icon: `move-${argument}`,
    label: say(canvas, `command-move-row-${argument}`),
  });
  const more = [move('up'), move('down'), 'toggle-divider', '|', 'add-column', 'remove-column'];
  return ['edit-cell', 'add-row', 'remove-row', { command: 'table', items: more }, '|'];
}

/** `stack` is that of the pool that holds the lane, and says which way it can move. */
function laneItems(canvas: FlowCanvas, stack: NodeRecord['stack']): Item[] {
  const [back, forward] = stack === 'columns' ? ['left', 'right'] : ['up', 'down'];
  const move = (command: string, way: string): Item & { command: string } => ({
    command,
    icon: `move-${way}`,
    label: say(canvas, `command-move-lane-${way}`),
  });
  return [
    ...['add-lane', 'add-lane-before', 'split-lane'].map((command) => ({ command })),
    move('move-lane-back', back),
    move('move-lane-forward', forward),
    { command: 'remove-lane' },
  ].filter(({ command }) => canvas.can(command));
}

/** It is of use only for a selection in the middle of a flow, on a canvas whose `delete` does not rejoin anyway. */
function rejoinItems({ graph, selection, rejoin }: FlowCanvas): Item[] {
  const has = (direction: 'in' | 'out'): boolean =>
    selection.nodes.some((id) => graph.edgesOf(id, { direction }).length);
  return !rejoin && has('in') && has('out') ? ['delete-and-rejoin'] : [];
}

/** A submenu of the shared subgraphs for each command that can run on some. */
function definitionItems(canvas: FlowCanvas, at: Point): Item[] {
  const submenuOf = (command: string, icon: string): Item[] => {
    const items = canvas.graph.definitions
      .map(({ id, label }) => ({ command, argument: { definition: id, at }, label: label ?? id }))
      .filter(({ argument }) => canvas.can(command, argument));
    return items.length ? [{ command, icon, items }] : [];
  };
  return [...submenuOf('add-instance', 'share'), ...submenuOf('remove-definition', 'delete')];
}

function groundItems(canvas: FlowCanvas, at: Point): Item[] {
  return [
    'leave-subgraph',
    ...['add-node', ...definitionItems(canvas, at), 'add-input', 'add-output', 'match-sockets', 'comment'],
    ...['paste', 'select-all', '|', 'undo', 'redo', '|', 'fit', 'zoom-reset'],
  ];
}

function nodeItems(canvas: FlowCanvas, id: string): Item[] {
  const record = canvas.graph.getNode(id);
  if (record && isReroute(record)) return ['lock', 'unlock', '|', 'delete'];
  const { group, parent } = record ?? {};
  const holder = canvas.graph.getNode(parent!);
  const stack = group && !isSubgraph(record!) && holder ? stackOf(holder) : undefined;
  const isLane = !!stack;
  const lanes = laneItems(canvas, stack);
  const table = tableItems(canvas, id);
  return [
    'enter-subgraph',
    'open-link',
    ...table,
    ...(lanes.length ? [...lanes, '|'] : []),
    ...['rename', 'change-shape', 'collapse', 'expand', 'duplicate', ...SHARING, '|', 'cut', 'copy', ...STYLE, '|'],
    // These menus are long enough without what needs several nodes.
    ...(isLane ? [] : table.length || lanes.length ? ['group', 'nest', ...STACKING] : ARRANGING),
    ...['lock', 'unlock', ...(isLane ? [] : pageItems(canvas)), '|', ...rejoinItems(canvas), 'delete'],
  ];
}

/** The items of a menu that has been given none, for what it was opened on. */
export function usualItems(canvas: FlowCanvas, { node, edge, point }: PointerDetail): Item[] {
  const items =
    node !== undefined
      ? nodeItems(canvas, node)
      : edge !== undefined
        ? ['insert-node', 'add-reroute', 'rename', ...STYLE, '|', ...STACKING, 'lock', 'unlock', '|', 'delete']
        : groundItems(canvas, point);
  const isLeftOut = (item: Item): boolean =>
    item === (canvas.can('unlock') ? 'lock' : 'unlock') ||
    (typeof item === 'string' && OCCASIONAL.has(item) && !canvas.can(item));
  const withPoint = (item: Item): Item => {
    if (item === 'add-reroute') return { command: item, argument: { edge, at: point } };
    return typeof item === 'string' && AT_POINT.includes(item) ? { command: item, argument: { at: point } } : item;
  };
  return items.filter((item) => !isLeftOut(item)).map(withPoint);
}
