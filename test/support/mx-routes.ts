// Random small draw.io diagrams, and the lines that mxGraph itself gives their edges.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import type { Point } from '../../src/core/geometry/box.js';

export interface Vertex extends Point {
  id: string;
  width: number;
  height: number;
  style: string;
  parent?: string;
  collapsed?: boolean;
}

/** The vertices, and one edge. An end is an id, or a point if it is loose. */
export interface Sample {
  vertices: Vertex[];
  edge: { style: string; source: string | Point; target: string | Point; points: Point[]; parent?: string };
}

/** It draws nothing, so a page with nothing in it will do. */
function loadMxGraph() {
  const element = () => ({
    style: {},
    setAttribute() {},
    appendChild() {},
    addEventListener() {},
    getElementsByTagName: () => [element()],
  });
  const document = { ...element(), createElement: element, documentElement: element(), location: { href: '' } };
  const navigator = { userAgent: '', appVersion: '', appName: '', platform: '' };
  const page = { document, navigator, location: document.location, module: { exports: Object() } };
  const source = readFileSync(createRequire(import.meta.url).resolve('mxgraph'), 'utf8');
  runInNewContext(source, Object.assign(page, { window: page, addEventListener() {}, setTimeout() {} }));
  return page.module.exports({ mxLoadResources: false, mxLoadStylesheets: false });
}

let mx;

export function mxLineOf({ vertices, edge }: Sample): Point[] {
  mx ??= loadMxGraph();
  const graph = new mx.mxGraph();
  graph.view.rendering = false;
  const cells = new Map();
  const add = (cell, parent) => graph.model.add(cells.get(parent) ?? graph.getDefaultParent(), cell);
  // Otherwise it would move an edge out of its group, as it does not when it reads a file.
  graph.model.maintainEdgeParent = false;
  for (const { id, x, y, width, height, style, parent, collapsed } of vertices) {
    const cell = Object.assign(new mx.mxCell('', new mx.mxGeometry(x, y, width, height), style), {
      vertex: true,
      collapsed: !!collapsed,
    });
    cells.set(id, add(cell, parent));
  }
  const geometry = Object.assign(new mx.mxGeometry(), {
    relative: true,
    points: edge.points.map(({ x, y }) => new mx.mxPoint(x, y)),
  });
  const cell = Object.assign(new mx.mxCell('', geometry, edge.style), { edge: true });
  [edge.source, edge.target].forEach((end, index) => {
    if (typeof end === 'string') cell.setTerminal(cells.get(end), !index);
    else geometry.setTerminalPoint(new mx.mxPoint(end.x, end.y), !index);
  });
  add(cell, edge.parent);
  graph.view.validateCellState(graph.view.validateCell(graph.model.getRoot()));
  return Array.from(graph.view.getState(cell).absolutePoints, ({ x, y }) => ({ x, y }));
}

/** The sample as a file. Its edge has the id `e`. */
export function fileOf({ vertices, edge }: Sample): string {
  const point = ({ x, y }: Point, as = '') => `<mxPoint x="${x}" y="${y}" ${as && `as="${as}"`}/>`;
  const ends = (['source', 'target'] as const).map((name) => [name, edge[name]] as const);
  return `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${vertices
    .map(
      ({ id, x, y, width, height, style, parent = '1', collapsed }) =>
        `<mxCell id="${id}" vertex="1" parent="${parent}" style="${style}" collapsed="${Number(!!collapsed)}"><mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry"/></mxCell>`,
    )
    .join('')}<mxCell id="e" edge="1" parent="${edge.parent ?? 1}" style="${edge.style}" ${ends
    .map(([name, end]) => (typeof end === 'string' ? `${name}="${end}"` : ''))
    .join(' ')}><mxGeometry relative="1" as="geometry">${ends
    .map(([name, end]) => (typeof end === 'string' ? '' : point(end, `${name}Point`)))
    .join(
      '',
    )}<Array as="points">${edge.points.map((each) => point(each)).join('')}</Array></mxGeometry></mxCell></root></mxGraphModel>`;
}

export const EDGE_STYLES = {
  orthogonal: 'edgeStyle=orthogonalEdgeStyle;',
  elbow: 'edgeStyle=elbowEdgeStyle;',
  segment: 'edgeStyle=segmentEdgeStyle;',
  relation: 'edgeStyle=entityRelationEdgeStyle;',
  loop: 'edgeStyle=orthogonalEdgeStyle;',
  straight: '',
};

/** Two shapes that do not overlap, or one with a loop, and whatever else the dice give. */
export function sampleOf(kind: keyof typeof EDGE_STYLES, random: () => number): Sample {
  const pick = <Item>(...items: Item[]): Item => items[Math.floor(random() * items.length)];
  const maybe = (chance: number, text: string): string => (random() < chance ? `${text};` : '');
  const tens = (least: number, most: number): number => least + Math.floor(random() * ((most - least) / 10 + 1)) * 10;
  const spot = (): Point => ({ x: tens(0, 400), y: tens(0, 300) });
  const compass = (): string => pick('north', 'south', 'east', 'west');
  const vertex = (id: string): Vertex => {
    const shape = pick('', '', '', 'ellipse', 'rhombus', 'triangle');
    const style = [
      shape && `shape=${shape};perimeter=${shape}Perimeter;`,
      maybe(0.1, `rotation=${pick(30, 90, 180, -45)}`),
      maybe(0.1, pick('flipH=1', 'flipV=1')),
      maybe(0.1, `direction=${compass()}`),
      maybe(0.1, `portConstraint=${pick(compass(), 'eastwest', 'northsouth')}`),
      maybe(0.1, `perimeterSpacing=${pick(4, 12)}`),
    ];
    return { id, ...spot(), width: tens(40, 140), height: tens(30, 90), style: style.join('') };
  };
  const [a, b] = [vertex('a'), vertex('b')];
  while (a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height)
    Object.assign(b, spot());
  const fixed = (word: string): string => {
    const [x, y] = pick([0, 0.5], [1, 0.5], [0.5, 0], [0.5, 1], [0.25, 0], [1, 0.75], [0.75, 1], [0, 0.25], [1, 1]);
    return maybe(
      0.4,
      `${word}X=${x};${word}Y=${y};${maybe(0.2, `${word}Perimeter=0`)}${maybe(0.1, `${word}Dx=6`)}html=1`,
    );
  };
  const style = [
    EDGE_STYLES[kind],
    fixed('exit'),
    fixed('entry'),
    maybe(0.5, 'elbow=vertical'),
    maybe(0.5, `jettySize=${pick('auto', 'auto', '30')}`),
    maybe(0.7, 'orthogonalLoop=1'),
    maybe(0.1, `${pick('source', 'target')}PerimeterSpacing=10`),
    maybe(0.05, `${pick('source', 'target')}PortConstraint=${compass()}`),
  ].join('');
  const points = Array.from({ length: pick(0, 0, 0, 1, 2, 3) }, spot);
  const end = (id: string): string | Point => (kind !== 'loop' && random() < 0.08 ? spot() : id);
  const edge: Sample['edge'] = { style, source: end('a'), target: end(kind === 'loop' ? 'a' : 'b'), points };
  const setting = random();
  if (setting < 0.15) {
    const group = { id: 'g', x: 70, y: 50, width: 560, height: 420, style: 'container=1;' };
    return { vertices: [group, ...[a, b].map((each) => ({ ...each, parent: 'g' }))], edge: { ...edge, parent: 'g' } };
  }
  if (setting > 0.95 && kind !== 'loop') {
    const inner = { ...vertex('b'), x: 10, y: 10, parent: 'g' };
    return { vertices: [a, { ...b, id: 'g', style: 'container=1;', collapsed: true }, inner], edge };
  }
  return { vertices: [a, b], edge };
}
