// A diagram as the kit draws it: as plain data to be measured, or as SVG to be looked at.
import { edgeLabelDrawingOf } from '../../../dist/core/scene/label-drawing.js';
import { stillScene } from '../../../dist/formats/common/still-scene.js';
import { toSvg } from '../../../dist/image.js';

/** The least width of a column, and the height of its heading, in pixels. */
const PANEL = { width: 420, heading: 36 };

const withSteps = (diagram) => ({ ...diagram, edges: diagram.edges.map((edge) => ({ ...edge, line: 'step' })) });

/** The picture that `measures.mjs` takes, from the scene that an exported SVG is drawn from. */
export async function pictureOf(diagram) {
  const scene = await stillScene(withSteps(diagram));
  const shown = (items) => [...items.values()].filter(({ hidden }) => !hidden);
  const parents = new Set(shown(scene.nodes).map(({ parent }) => parent));
  const labelsOf = (edge) => {
    const labels = scene.router.drawingOf(edge, scene.routeOf(edge, false))?.labels;
    return labels ?? scene.labelPointsOf(edge).map((point) => ({ ...point, text: edge.record.label }));
  };
  return {
    nodes: shown(scene.nodes).map((node) => ({
      id: node.id,
      box: node.bounds,
      holdsOthers: parents.has(node) || !!node.laneHeader,
    })),
    edges: shown(scene.edges).map((edge) => ({
      source: edge.source.id,
      target: edge.target.id,
      points: scene.routeOf(edge).path.flatten().points,
      labels: labelsOf(edge)
        .filter(({ text }) => text)
        .map((label) => edgeLabelDrawingOf(label, scene.environment).box),
    })),
  };
}

/** One SVG of several `{ heading, diagram }`, all at one scale. Wide ones are stacked, and tall ones stand in a row. */
export async function sideBySide(entries) {
  const panels = [];
  for (const { heading, diagram = { nodes: [], edges: [] } } of entries) {
    const svg = await toSvg(withSteps(diagram));
    const [width, height] = /width="([\d.]+)" height="([\d.]+)"/.exec(svg).slice(1).map(Number);
    panels.push({ heading, svg, width, height });
  }
  const isStacked = panels.some(({ width, height }) => width > height * 1.2);
  const scale = Math.max(1, ...panels.map(({ width }) => width / (isStacked ? 1500 : 500)));
  const [corner, size] = [
    { x: 0, y: 0 },
    { width: 0, height: 0 },
  ];
  const parts = panels.map(({ heading, svg, width, height }, index) => {
    const { x, y } = corner;
    const top = PANEL.heading * scale;
    const [right, bottom] = [x + Math.max(width, PANEL.width * scale), y + top + height];
    Object.assign(size, { width: Math.max(size.width, right), height: Math.max(size.height, bottom) });
    Object.assign(corner, isStacked ? { y: bottom } : { x: right });
    // Each picture counts its ids from the start.
    const own = svg.replaceAll(/( id="|url\(#|href="#)/g, `$1p${index}-`);
    return `<text x="${x + 12}" y="${y + top * 0.7}" font-size="${top * 0.4}" font-family="sans-serif">${heading}</text>
<g transform="translate(${x} ${y + top})">${own}</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${size.width}" height="${size.height}">
<rect width="100%" height="100%" fill="white"/>${parts.join('\n')}</svg>\n`;
}
