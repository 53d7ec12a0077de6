// The same graphs laid out by each algorithm, and measured as they are drawn.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { ALGORITHMS } from './cases.mjs';
import { Layouts } from './layouts.mjs';
import { measuresOf } from './measures.mjs';
import { pictureOf, sideBySide } from './pictures.mjs';
import { realGraphsIn } from './real-graphs.mjs';
import { seededGraph } from './seeded-graphs.mjs';

/** A small seeded graph is a matter of luck, so its row has several. */
const seedsFor = (n) => (n > 100 ? [1] : [1, 2, 3, 4, 5]);

function headingOf(algorithm, { stopped, crossings, length, area }) {
  const figures = `${crossings} crossings, length ${Math.round(length)}, area ${(area / 1e6).toFixed(2)} M`;
  return `${algorithm}: ${stopped ?? figures}`;
}

/** For each graph: its name and size, and each algorithm's measures or why it `stopped`. `folder` gets the pictures. */
async function compare(graphs, folder) {
  const layouts = new Layouts();
  const rows = [];
  if (folder) mkdirSync(folder, { recursive: true });
  for (const { name, direction, diagram: given } of graphs) {
    const hasPools = given.nodes.some(({ stack }) => stack);
    const row = { name, hasPools, nodes: given.nodes.length };
    const panels = [];
    for (const algorithm of ALGORITHMS) {
      const { diagram, stopped } = await layouts.layOut(given, { algorithm, direction });
      row[algorithm] = stopped ? { stopped } : measuresOf(await pictureOf(diagram));
      panels.push({ heading: headingOf(algorithm, row[algorithm]), diagram });
    }
    rows.push(row);
    if (folder) writeFileSync(`${folder}/${name}.svg`, await sideBySide(panels));
  }
  layouts.close();
  return rows;
}

export async function measureQuality({ n, view, data, shot }) {
  const folder = shot && 'shots/layouts';
  if (view !== 'real') {
    const graphOf = (seed) => ({ name: `${view}-${n}-${seed}`, diagram: seededGraph(view, n, seed) });
    return { graphs: await compare(seedsFor(n).map(graphOf), folder) };
  }
  const graphs = existsSync(data) ? await realGraphsIn(data) : [];
  if (!graphs.length) return { stopped: `skipped, as there are no diagrams in ${data}. Name a folder with --data` };
  return { graphs: await compare(graphs, folder) };
}
