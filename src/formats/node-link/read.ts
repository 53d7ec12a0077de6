import { checkRecordCount } from '../../core/model/limits.js';
import { isObject, type Fields } from '../../core/model/json.js';
import type { Draft } from '../common/draft.js';
import { at, broken, firstText, listOf, objectOf, restOf } from '../common/loose.js';
import { Network } from '../common/network.js';
import { EDGE_LISTS, edgeFieldsOf, endFieldsOf, listNameIn, NODE_LISTS } from '../json/node-link-lists.js';
import { elementsIn, readCytoscape } from './cytoscape.js';
import { Ends, idFieldOf, idOf, nameOfEnd } from './ends.js';
import { hasVisLook, VIS_FIELDS, visEdge, visNode } from './vis.js';

/** What D3's simulation leaves on the nodes and links. */
const SIMULATION = 'index vx vy px py';

/** graphology keeps a record's attributes in `attributes`, graphlib in `value`, Neo4j in `properties`, and others in `data`. */
function flattened(record: Fields): Fields {
  const name = ['attributes', 'value', 'properties', 'data'].find((each) => isObject(record[each]));
  return name ? { ...objectOf(record[name]), ...restOf(record, name) } : record;
}

function nodesIn(root: Fields): Fields[] {
  const name = listNameIn(root, NODE_LISTS) ?? 'nodes';
  const list = root[name] ?? [];
  if (isObject(list)) return Object.entries(list).map(([id, node]) => ({ ...flattened(objectOf(node)), id }));
  if (!Array.isArray(list)) throw broken(`${name} must be a list.`);
  return list.map((node: unknown) => (isObject(node) ? flattened(node) : { id: node }));
}

/** networkx's adjacency form lists each node's neighbours, and so has an undirected edge twice. */
function edgesInAdjacency(root: Fields, nodes: readonly Fields[]): Fields[] {
  const ids = nodes.map(({ id }) => idOf(id));
  const ranks = new Map(ids.map((id, rank) => [id, rank]));
  return ids.flatMap((source, rank) =>
    listOf(listOf(root.adjacency)[rank])
      .map(objectOf)
      .filter(({ id }) => root.directed !== false || (ranks.get(idOf(id)) ?? rank) >= rank)
      .map(({ id, ...fields }) => ({ ...fields, source, target: idOf(id) })),
  );
}

function edgesIn(root: Fields, nodes: readonly Fields[]): Fields[] {
  const names = EDGE_LISTS.filter((name) => listOf(root[name]).length);
  if (!names.length) return edgesInAdjacency(root, nodes);
  return names.flatMap((name) => listOf(root[name]).map(edgeFieldsOf).map(flattened));
}

/** Graphs as lists of nodes and of links, as D3, networkx, vis, Cytoscape and their like write them. */
export function read(json: unknown, draft: Draft): Promise<void> {
  const root = objectOf(json);
  const elements = elementsIn(json);
  if (elements) return readCytoscape(root, elements, draft);
  const nodes = nodesIn(root);
  const edges = edgesIn(root, nodes);
  checkRecordCount(nodes.length + edges.length);
  const options = objectOf(root.options);
  const isNetworkx = typeof root.multigraph === 'boolean';
  // Plain `from` and `to` say which way an edge runs, but vis draws no heads unless it is asked to.
  const isVis =
    edges.every((edge) => endFieldsOf(edge)?.[0] !== 'source') &&
    !isNetworkx &&
    (isObject(options.edges ?? options.nodes) || nodes.some(hasVisLook) || edges.some(hasVisLook));
  const isDirected = root.directed !== false && options.directed !== false && options.type !== 'undirected';
  const [network, ends] = [new Network(draft), new Ends()];

  const addNode = (given: Fields, fallback: string): string => {
    const field = idFieldOf(given);
    const name = field ? idOf(given[field])! : draft.freeId(fallback);
    const fields = restOf(given, `${field ?? ''} ${SIMULATION} ${isVis ? VIS_FIELDS.node : ''}`) ?? {};
    const own = isVis ? visNode(name, given, options, draft) : {};
    const { id } = network.node(name, field === 'name' ? { ...fields, name } : fields, own);
    ends.add(given, id);
    return id;
  };
  const nodeAt = (end: unknown): string | undefined => {
    const [found, name] = [ends.find(end), nameOfEnd(end)];
    if (found !== undefined || name === undefined || (typeof end === 'number' && nodes.length)) return found ?? name;
    if (nodes.length) draft.note('Added: a node that only an edge names', name);
    return addNode({ id: name }, name);
  };

  nodes.forEach((given, index) => addNode(given, String(index)));
  if (nodes.length) ends.survey(edges.flatMap((given) => endFieldsOf(given)?.map((name) => given[name]) ?? []));
  for (const given of edges) {
    const names = endFieldsOf(given);
    if (!names) {
      draft.lose('an edge that does not name both of its ends', firstText(given.label, given.id));
      continue;
    }
    const [source, target] = names.map((name) => nodeAt(given[name]));
    const look = isVis ? visEdge(given, options) : undefined;
    const hasHead = look ? look.markerEnd !== 'none' : isDirected && given.undirected !== true;
    const fields = restOf(given, `id undirected ${names.join(' ')} ${SIMULATION} ${isVis ? VIS_FIELDS.edge : ''}`);
    network.edge(fields ?? {}, hasHead, { id: idOf(given.id), source, target, ...look });
  }
  const title = firstText(at(root, 'graph', 'name'), at(root, 'attributes', 'name'));
  const graph = restOf(objectOf(root.graph), 'name');
  draft.meta = { ...(title && { title }), ...(graph && { graph }) };
  return network.finish(isNetworkx);
}
