// node test/node/limits/jobs.mjs NAME SIZE
// Does one large job with the last build, and prints its result, its milliseconds and the most megabytes that it held.
import { readDiagram, writeDiagram } from 'flow-elements/formats';
import { toSvg } from 'flow-elements/image';
import { fromRows, Graph, parseDiagram, toRows } from 'flow-elements/model';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const placed = (id) => ({ id, x: (id % 700) * 200, y: Math.floor(id / 700) * 100 });
const chain = (n) => ({
  nodes: list(Math.ceil(n / 2), placed),
  edges: list(Math.floor(n / 2), (index) => ({ source: index, target: index ? index - 1 : 1 })),
});

/** Loads it, asks for geometry, removes a node, and undoes that. */
function work(diagram) {
  const graph = new Graph(diagram);
  graph.nodesAt({ x: 1, y: 1 });
  graph.removeNode(graph.nodes[0].id);
  graph.undo();
  return graph.nodes.length + graph.edges.length;
}

async function through(format, n) {
  const { diagram } = await readDiagram(await writeDiagram(chain(n), format));
  return diagram.nodes.length + diagram.edges.length;
}

const FORMATS = ['xyflow', 'json-canvas', 'mermaid', 'drawio', 'dot', 'csv'];

/** Each gives back its size, if all went well. */
const JOBS = {
  records: (n) => work(chain(n)),
  bytes: (n) => parseDiagram(`{"nodes":[{"label":"${'a'.repeat(n - 24)}"}]}`).nodes[0].label.length + 24,
  depth: (n) => work({ nodes: list(n, (id) => ({ id, group: true, parent: id ? id - 1 : undefined })) }),
  hub: (n) => work({ ...chain(n), edges: list(n / 2, (target) => ({ source: 0, target })) }),
  parallels: (n) => work({ nodes: list(2, placed), edges: list(n - 2, () => ({ source: 0, target: 1 })) }),
  pile: (n) => work({ nodes: list(n, () => ({ x: 0, y: 0 })) }),
  siblings: (n) => work({ nodes: list(n, (id) => (id ? { ...placed(id), parent: 0 } : { id, group: true })) }),
  namesakes: (n) => parseDiagram({ nodes: list(n, () => ({ id: 'a' })) }, { onProblem() {} }).nodes.length,
  ports: (n) => {
    const ports = list(n / 2, (name) => ({ name }));
    const edges = ports.map(({ name }) => ({ source: 0, sourcePort: name, target: 1 }));
    return (work({ nodes: [{ ...placed(0), ports }, placed(1)], edges }) - 2) * 2;
  },
  table: (n) => {
    const rows = list(n / 2, (name) => ({ name: `r${name}`, cells: ['Cell'] }));
    const edges = rows.map(({ name }) => ({ source: 0, sourcePort: name, target: 1 }));
    return (work({ nodes: [{ ...placed(0), rows }, placed(1)], edges }) - 2) * 2;
  },
  lanes: (n) => work({ nodes: list(n, (id) => ({ id, group: true, ...(id ? { parent: 0 } : { stack: 'rows' }) })) }),
  pages: (n) => work({ nodes: list(n, (id) => (id % 2 ? { ...placed(id), parent: id - 1 } : { id, page: true })) }),
  rows: (n) => toRows(fromRows(list(n, (id) => ({ id, parent: id ? id - 1 : null })))).length,
  trunk: async (n) => {
    const port = (kind) => ({ name: kind, kind });
    const nodes = list(n + 1, (id) => ({ id, x: id && 400, y: id * 60, ports: [port(id ? 'in' : 'out')] }));
    const shared = { source: 0, sourcePort: 'out', targetPort: 'in', line: 'smoothstep', label: 'Branch' };
    const svg = await toSvg({ nodes, edges: list(n, (index) => ({ ...shared, target: index + 1 })) });
    return svg.split('>Branch<').length - 1;
  },
  svg: async (n) => ((await toSvg(chain(n))).endsWith('</svg>\n') ? n : 0),
  ...Object.fromEntries(FORMATS.map((format) => [format, (n) => through(format, n)])),
};

const [name, size] = process.argv.slice(2);
const start = performance.now();
const result = await (async () => JOBS[name](Number(size)))().catch((error) => error.code ?? error.stack);
const [ms, megabytes] = [performance.now() - start, process.resourceUsage().maxRSS / 1024].map(Math.round);
console.log(JSON.stringify({ result, ms, megabytes }));
