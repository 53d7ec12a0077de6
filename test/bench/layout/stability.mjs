// How far the nodes of a graph move when one more is added.
import { mkdirSync, writeFileSync } from 'node:fs';
import { ALGORITHMS } from './cases.mjs';
import { Layouts } from './layouts.mjs';
import { measuresOf, movementOf } from './measures.mjs';
import { pictureOf, sideBySide } from './pictures.mjs';
import { randomFrom, seededGraph } from './seeded-graphs.mjs';

const SEEDS = [1, 2, 3, 4];
const NEW = { id: 'new', label: 'New', color: 'red', width: 130, height: 44 };

/** Each is given an edge, and a node that may be anywhere. It gives the ends of the new edges, and any edge that goes. */
const ADDITIONS = {
  child: ({ source }) => ({ links: [[source, NEW.id]] }),
  parent: ({ target }) => ({ links: [[NEW.id, target]] }),
  'in-edge': ({ id, source, target }) => ({
    links: [
      [source, NEW.id],
      [NEW.id, target],
    ],
    cut: id,
  }),
  bridge: ({ source }, other) => ({
    links: [
      [source, NEW.id],
      [NEW.id, other],
    ],
  }),
  alone: () => ({ links: [] }),
};

/** A function that makes the same addition to the graph, whether or not that is laid out. The node has no place. */
function adderFor(graph, kind, random) {
  const anyEdge = () => graph.edges[Math.floor(random() * graph.edges.length)];
  const edge = anyEdge();
  const { links, cut } = ADDITIONS[kind](edge, anyEdge().target);
  const { parent } = graph.nodes.find(({ id }) => id === edge.target);
  const added = links.map(([source, target], index) => ({ id: `new${index}`, source, target }));
  return ({ nodes, edges }) => ({
    nodes: [...nodes, { ...NEW, parent }],
    edges: [...edges.filter(({ id }) => id !== cut), ...added],
  });
}

/**
 * For each addition: the movement and the crossings, for `stable` and for a fresh layout by each algorithm. Each is
 * held against the same algorithm's layout of the graph without the node.
 */
export async function measureStability({ n, view: family, shot }) {
  const layouts = new Layouts();
  const layOut = async (graph, options) => {
    const { diagram, stopped, failure } = await layouts.layOut(graph, options);
    if (stopped) throw new Error(`${options.algorithm} ${failure ?? stopped}`);
    return { diagram, picture: await pictureOf(diagram) };
  };
  const additions = [];
  if (shot) mkdirSync('shots/stable', { recursive: true });
  try {
    for (const seed of SEEDS) {
      const [graph, random, before] = [seededGraph(family, n, seed), randomFrom(seed + SEEDS.length), {}];
      for (const algorithm of ALGORITHMS) before[algorithm] = await layOut(graph, { algorithm });
      for (const kind of Object.keys(ADDITIONS)) {
        const add = adderFor(graph, kind, random);
        const figures = (from, { picture }) => ({ ...movementOf(from.picture, picture), ...measuresOf(picture) });
        const stable = await layOut(add(before.flow.diagram), { algorithm: 'flow', stable: true });
        const row = { kind, stable: figures(before.flow, stable) };
        for (const algorithm of ALGORITHMS)
          row[algorithm] = figures(before[algorithm], await layOut(add(graph), { algorithm }));
        additions.push(row);
        if (!shot) continue;
        const panels = [
          { ...before.flow, heading: 'Before' },
          { ...stable, heading: 'After' },
        ];
        writeFileSync(`shots/stable/${family}-${seed}-${kind}.svg`, await sideBySide(panels));
      }
    }
    return { additions };
  } catch (error) {
    return { stopped: error.message };
  } finally {
    layouts.close();
  }
}
