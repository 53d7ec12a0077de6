// People's own diagrams, from a folder, made ready to be laid out afresh.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readDiagram } from '../../../dist/formats.js';
import { sceneOf } from '../../../dist/extend.js';

/** With fewer edges, a layout has nothing to decide. */
const FEWEST_EDGES = 3;
/** What a file says of a line's way would be true only of the old picture. */
const EDGE_FIELDS = [
  ...['id', 'source', 'sourcePort', 'target', 'targetPort', 'markerStart', 'markerEnd', 'stroke'],
  ...['label', 'sourceLabel', 'targetLabel'],
];

/** A file's diagrams, each as a name and a function that reads it. A JSON list of texts has one in each. */
function sourcesIn(path, name) {
  const bytes = readFileSync(path);
  const read = (source) => async () => (await readDiagram(source, { page: 0 }).catch(() => undefined))?.diagram;
  if (!path.endsWith('.json') || !/^\s*\[\s*"/.test(bytes.toString())) return [[name, read(bytes)]];
  return JSON.parse(bytes.toString()).map((text, index) => [`${name}-${index}`, read(text)]);
}

/** The way that the file asks for, or else the one that most of its edges run. */
function directionOf(diagram) {
  const asked = diagram.meta?.layout?.direction;
  if (asked || diagram.nodes.some(({ x }) => x === undefined)) return asked ?? 'right';
  let lead = 0;
  for (const { source, target } of sceneOf(diagram).edges.values()) {
    if (!source || !target) continue;
    const [from, to] = [source.bounds, target.bounds];
    lead += Number(to.y >= from.y + from.height) - Number(to.x >= from.x + from.width);
  }
  return lead > 0 ? 'down' : 'right';
}

/** Titles, legends and backdrops have no edge. Every algorithm packs them alike, which would hide differences in area. */
function linkedNodes(nodes, edges) {
  const parents = new Map(nodes.map(({ id, parent }) => [id, parent]));
  const rootOf = (id) => (parents.get(id) === undefined ? id : rootOf(parents.get(id)));
  const roots = new Set(edges.flatMap(({ source, target }) => [rootOf(source), rootOf(target)]));
  return nodes.filter(({ id }) => roots.has(rootOf(id)));
}

function graphOf(name, diagram) {
  const nodes = diagram.nodes.filter(({ annotation }) => !annotation).map((node) => ({ ...node, locked: undefined }));
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = diagram.edges
    .filter(({ source, target, hidden }) => ids.has(source) && ids.has(target) && !hidden)
    .map((edge) => ({
      ...Object.fromEntries(EDGE_FIELDS.map((field) => [field, edge[field]])),
      label: edge.label ?? edge.labels?.[0]?.text,
      line: 'step',
    }));
  return {
    name,
    direction: directionOf(diagram),
    diagram: JSON.parse(JSON.stringify({ nodes: linkedNodes(nodes, edges), edges })),
  };
}

/** The graphs, as `{ name, direction, diagram }`. What no reader can open is passed over. */
export async function realGraphsIn(folder) {
  const graphs = new Map();
  for (const file of readdirSync(folder, { recursive: true }).sort()) {
    const path = join(folder, file);
    if (!statSync(path).isFile()) continue;
    for (const [name, read] of sourcesIn(path, file.replace(/\.\w+$/, '').replaceAll(/[\\/]/g, '-'))) {
      const diagram = await read();
      const graph = diagram && graphOf(name, diagram);
      // Some examples differ only in a setting that is not kept.
      if (graph?.diagram.edges.length >= FEWEST_EDGES)
        graphs.set(JSON.stringify([graph.direction, graph.diagram]), graph);
    }
  }
  return [...graphs.values()];
}
