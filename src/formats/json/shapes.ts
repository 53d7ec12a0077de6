import { isObject, type Fields } from '../../core/model/json.js';
import { NODES_AND_EDGES, RECORD_LIST, type RecordPlaces } from '../../core/model/json-count.js';
import { at, listOf, objectOf, restOf } from '../common/loose.js';
import type { JsonFormat } from './detect.js';
import { EDGE_LISTS, NODE_LISTS } from './node-link-lists.js';

/** What can be known of a JSON format without its reader. */
export interface Shape {
  /** Whether the JSON has what this format keeps its nodes in, be that empty. */
  fits(json: unknown): boolean;
  /** Where the records are that its reader would make. */
  places(json: unknown): RecordPlaces;
}

const hasList = (json: unknown, ...names: string[]): boolean => names.some((name) => Array.isArray(at(json, name)));
const hasNodesOrEdges = (json: unknown): boolean => hasList(json, 'nodes', 'edges');

/** Whether it is a list that is empty, or whose items have some of these fields. */
function isListOf(list: unknown, fields: string): boolean {
  const names = fields.split(' ');
  const fits = (item: unknown): boolean => isObject(item) && names.some((name) => name in item);
  return Array.isArray(list) && (!list.length || list.some(fits));
}

/** An empty list says little, so the fields beside it must be the format's own. */
const isFilledOrAlone = (root: Fields, list: unknown, fields: string): boolean =>
  listOf(list).length > 0 || !restOf(root, fields);

const withLists = (json: unknown, fields: RecordPlaces['fields']): RecordPlaces =>
  Array.isArray(json) ? RECORD_LIST : { fields: { ...NODES_AND_EDGES.fields, ...fields } };

const CELLS: Shape = {
  fits: (json) =>
    hasNodesOrEdges(json) ||
    [json, at(json, 'cells'), at(json, 'graph', 'cells')].some((cells) =>
      isListOf(cells, 'id type shape position size x attrs source'),
    ),
  places: (json) =>
    withLists(json, at(json, 'cells') ? { cells: RECORD_LIST } : { graph: { fields: { cells: RECORD_LIST } } }),
};

const ELK_NODE: RecordPlaces = { isRecord: true };
ELK_NODE.fields = { children: { members: ELK_NODE }, edges: RECORD_LIST };
const ELK_FIELDS = 'id x y width height labels ports children edges layoutOptions properties $H';

const DRAWFLOW_NODE: RecordPlaces = {
  isRecord: true,
  fields: { outputs: { members: { fields: { connections: RECORD_LIST } } } },
};

const NODE_LINK_LISTS = [...NODE_LISTS, ...EDGE_LISTS];

export const SHAPES: Readonly<Record<JsonFormat, Shape>> = {
  flow: {
    // Our own reader has words for lists that are none.
    fits: (json) => (at(json, 'nodes') ?? at(json, 'edges') ?? null) !== null,
    places: () => NODES_AND_EDGES,
  },
  xyflow: {
    fits: (json) => hasNodesOrEdges(json) || isListOf(at(json, 'elements') ?? json, 'id position'),
    places: (json) => withLists(json, { elements: RECORD_LIST }),
  },
  'node-link': {
    fits: (json) =>
      hasList(json, ...NODE_LINK_LISTS) ||
      hasNodesOrEdges(at(json, 'elements')) ||
      isListOf(at(json, 'elements') ?? json, 'data'),
    places: (json) =>
      withLists(json, {
        ...Object.fromEntries(NODE_LINK_LISTS.map((name) => [name, RECORD_LIST])),
        elements: hasList(json, 'elements') ? RECORD_LIST : NODES_AND_EDGES,
      }),
  },
  excalidraw: {
    fits: (json) => hasList(json, 'elements'),
    places: () => ({ fields: { elements: RECORD_LIST } }),
  },
  x6: CELLS,
  jointjs: CELLS,
  drawflow: {
    fits: (json) => Object.values(objectOf(at(json, 'drawflow'))).some((module) => !!at(module, 'data')),
    places: () => ({ fields: { drawflow: { members: { fields: { data: { members: DRAWFLOW_NODE } } } } } }),
  },
  flowy: {
    fits(json) {
      const blocks = Array.isArray(json) ? json : at(json, 'blocks');
      const hasBlocks = isListOf(blocks, 'parent attr') && isFilledOrAlone(objectOf(json), blocks, 'html blocks');
      return hasBlocks || hasList(json, 'blockarr');
    },
    // Each block is in both of its lists.
    places: (json) =>
      Array.isArray(json)
        ? RECORD_LIST
        : { fields: { [listOf(at(json, 'blocks')).length ? 'blocks' : 'blockarr']: RECORD_LIST } },
  },
  elk: {
    fits: (json) =>
      (hasList(json, 'children') || at(json, 'id') !== undefined) &&
      isFilledOrAlone(objectOf(json), at(json, 'children'), ELK_FIELDS),
    places: () => ({ fields: { ...ELK_NODE.fields, ports: RECORD_LIST } }),
  },
  'json-canvas': {
    // Obsidian saves a new canvas as `{}`.
    fits: (json) => hasNodesOrEdges(json) || (isObject(json) && !restOf(json)),
    places: () => NODES_AND_EDGES,
  },
};
