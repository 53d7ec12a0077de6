import type { Point } from '../../../extend.js';
import { moveTo, type Algorithm } from '../job/blocks.js';
import type { Progress } from '../job/job.js';
import type { Level, Vertex } from './graph/graph.js';
import { buildLevels } from './levels.js';
import { orderLevels } from './ordering/order.js';
import { placeSatellites } from './ordering/satellites.js';
import { chooseSides } from './ordering/sides.js';
import { Sweeper } from './ordering/sweep.js';
import { align } from './placing/align.js';
import { fitBreadth } from './placing/breadth.js';
import { placeColumns } from './placing/columns.js';
import { placeEnds } from './placing/ends.js';
import { removeKinks } from './placing/kinks.js';
import { extendRoundEnds } from './placing/round-ends.js';
import { Rows } from './placing/rows.js';
import { neighborsIn, separationsOf } from './placing/separations.js';
import { levelFans, straighten } from './placing/straighten.js';
import { traceRoutes } from './routes.js';
import { joinNeighbors, returnStraight } from './placing/shortcuts.js';
import { KnownPicture } from './stable.js';
import { turnedLink, turnedRoute } from './turned.js';

/** How much of the work is done after each step. */
const DONE = { layers: 0.25, order: 0.6, places: 0.9 };

/** Gives a level's vertices their places, and the level its box. Its groups must have had their turn. */
async function placeLevel(level: Level, known: KnownPicture | undefined, progress: Progress): Promise<void> {
  if (!known) placeSatellites(level);
  const sweeper = new Sweeper(level);
  const neighbors = neighborsIn(level, sweeper);
  chooseSides(level);
  joinNeighbors(level, neighbors);
  returnStraight(level);
  placeEnds(level);
  const separations = separationsOf(level, neighbors);
  await progress(0.25);
  if (known) {
    known.place(separations);
  } else {
    align(level, separations, sweeper);
    await progress(0.5);
    const rows = new Rows(level, separations);
    straighten(rows);
    removeKinks(level, rows);
    levelFans(level, rows);
  }
  await progress(0.75);
  extendRoundEnds(level, neighbors);
  fitBreadth(level);
  placeColumns(level, known && ((vertex: Vertex) => known.leftOf(vertex)));
}

/** Moves the blocks to their vertices. Gives how far each level has moved with its group, in diagram coordinates. */
function moveBlocks(levels: readonly Level[]): Map<Level, Point> {
  const shifts = new Map([[levels[0]!, { x: 0, y: 0 }]]);
  for (const level of levels) {
    const shift = shifts.get(level)!;
    for (const vertex of level.vertices) {
      const { block, inner } = vertex;
      if (!block) break;
      const box = level.axes.boxToDiagram(vertex);
      box.x += shift.x;
      box.y += shift.y;
      if (inner) {
        const { x, y } = inner.axes.boxToDiagram(inner.box);
        shifts.set(inner, { x: box.x - x, y: box.y - y });
        Object.assign(block, box);
      } else {
        moveTo(block, box);
      }
    }
  }
  return shifts;
}

/**
 * A layered layout. It ranks the nodes, orders each layer, places the layers' vertices, and routes the edges between
 * them. A group is laid out from the inside, and is then one node with ports to the level around it.
 */
export const flow: Algorithm = {
  opensGroups: true,
  movesPorts: true,
  holdsRanks: true,
  isDirected: true,
  keepsPlaces: true,
  async place(part, settings, progress) {
    const links = part.links.map((link) => (link.leadsBack ? turnedLink(link) : link));
    const levels = buildLevels({ ...part, links }, settings);
    const insideOut = levels.toReversed();
    let done = DONE.layers;
    await progress(done);

    const pictures = new Map(settings.stable ? levels.map((level) => [level, new KnownPicture(level)]) : []);
    if (settings.stable) for (const level of insideOut) pictures.get(level)!.order();
    // The number of sweeps is not known ahead, so each stands for a share of what is left.
    else await orderLevels(levels, () => progress((done += (DONE.order - done) / (4 * levels.length))));

    for (const [index, level] of insideOut.entries()) {
      const share = (DONE.places - DONE.order) / levels.length;
      const known = pictures.get(level);
      await placeLevel(level, known?.isEmpty ? undefined : known, (part) =>
        progress(DONE.order + share * (index + part)),
      );
    }
    await progress(DONE.places);
    const shifts = moveBlocks(levels);
    for (const level of insideOut) traceRoutes(level, shifts.get(level)!);
    part.links.forEach((link, index) => {
      if (link.leadsBack) link.route = turnedRoute(links[index]!.route);
    });
  },
};
