import { numberIn, sizeIn, textIn } from './args.js';
import { ARROWHEAD, arrowheadSize } from './markers.js';
import { boundsOfPaths, mapPath, readPathData, toPathData } from './path-data.js';
import type { Marker, MarkerShape } from './strategies.js';

type Args = Parameters<Marker>[0];

/** The crow's-foot notation: half a bar's length, a foot's length, and a ring's radius. */
const BAR = 6;
const FOOT = 12;
const RING = 4;

/** Markers grow with their line. At its default width they are 10 pixels. */
function measuresOf(args: Args, size = 7 + args.lineWidth * 2, flatness = 1): [length: number, half: number] {
  const given = sizeIn(args, 'size', size);
  return [sizeIn(args, 'width', given), sizeIn(args, 'height', given * flatness) / 2];
}

function ring(start: number, rx: number, ry = rx): string {
  return `M${start} 0a${rx} ${ry} 0 0 1 ${rx * 2} 0a${rx} ${ry} 0 0 1 ${-rx * 2} 0Z`;
}

/** A closed marker, which `hollow` leaves unfilled. */
function closed(d: string, length: number, { hollow }: Args): MarkerShape {
  return hollow === true ? { d, hollow, inset: length } : { d };
}

function round(radius: number): Marker {
  return (args) => {
    const r = sizeIn(args, 'r', radius + args.lineWidth - 1.5);
    const [rx, ry] = [sizeIn(args, 'rx', r), sizeIn(args, 'ry', r)];
    return closed(ring(0, rx, ry), rx * 2, args);
  };
}

const block: Marker = (args) => {
  const [length, half] = measuresOf(args);
  const d = `M${length} ${-half}L0 0L${length} ${half}`;
  return args.open === true ? { d, hollow: true } : closed(`${d}Z`, length, args);
};

const diamond: Marker = (args) => {
  const [length, half] = measuresOf(args);
  return closed(`M0 0L${length / 2} ${-half}L${length} 0L${length / 2} ${half}Z`, length, args);
};

/** One of UML's markers. They are larger than an arrowhead, so that a hollow one is told from a filled one at a glance. */
function uml(marker: Marker, length: number, breadth: number, hollow: boolean): Marker {
  return (args) => {
    const width = sizeIn(args, 'size', length * growthOf(args));
    return marker({ width, height: (width * breadth) / length, hollow, ...args });
  };
}

/** How much a marker of thin strokes grows with a line that is wider than usual, so that its gaps stay open. */
function growthOf({ lineWidth }: Args): number {
  return Math.max(1, 0.5 + lineWidth / 3);
}

/** A crow's-foot marker: a foot or none, bars at these distances from its tip, and a ring if it is optional. */
function crowsFoot(hasFoot: boolean, bars: readonly number[], isOptional = false): Marker {
  return (args) => {
    const scale = growthOf(args);
    const [half, length, radius] = [BAR * scale, FOOT * scale, RING * scale];
    const foot = hasFoot ? `M0 ${-half}L${length} 0L0 ${half}` : '';
    const d = foot + bars.map((at) => `M${at * scale} ${-half}V${half}`).join('');
    if (!isOptional) return { d, hollow: true };
    return { d: `${d}M0 0H${length}${ring(length, radius)}`, hollow: true, inset: length + radius * 2 };
  };
}

export const markers: Readonly<Record<string, Marker>> = {
  none: () => ({}),
  classic(args) {
    const [length, half] = measuresOf(args, arrowheadSize(args.lineWidth), 0.9);
    const corners = ARROWHEAD.map(({ x, y }) => `${x * length} ${(y / 0.45) * half}`);
    return closed(`M${corners.join('L')}`, length * ARROWHEAD[2]!.x, args);
  },
  block,
  arrow: (args) => block({ width: args.size ?? 5 + args.lineWidth * 2, ...args, open: true }),
  diamond,
  hollowTriangle: uml(block, 14, 14, true),
  hollowDiamond: uml(diamond, 18, 11, true),
  filledDiamond: uml(diamond, 18, 11, false),
  cross(args) {
    const [length, half] = measuresOf(args);
    return { d: `M0 ${-half}L${length} ${half}M0 ${half}L${length} ${-half}`, hollow: true };
  },
  'bpmn.slash'(args) {
    const [length, half] = measuresOf(args);
    return { d: `M${length / 2} ${half}L${length * 1.25} ${-half}` };
  },
  async(args) {
    const [length, half] = measuresOf(args, undefined, 0.6);
    const d = `M0 0L${length} ${half * (args.flip === true ? -2 : 2)}`;
    return args.open === true ? { d, hollow: true } : closed(`${d}V0Z`, length, args);
  },
  circle: round(5),
  ellipse: round(5),
  dot: round(3),
  circlePlus(args) {
    const r = sizeIn(args, 'r', 5 * growthOf(args));
    return { d: `${ring(0, r)}M0 0H${r * 2}M${r} ${-r}V${r}`, hollow: true, inset: r * 2 };
  },
  path(args) {
    const paths = readPathData(textIn(args, 'd'));
    const box = boundsOfPaths(paths);
    const [dx, dy] = [numberIn(args, 'offsetX', 0) - box.x, numberIn(args, 'offsetY', 0) - box.y - box.height / 2];
    const d = toPathData(paths.map((path) => mapPath(path, ({ x, y }) => ({ x: x + dx, y: y + dy }))));
    return closed(d, box.x + box.width + dx, args);
  },
  one: (args) => crowsFoot(false, args.single === true ? [7] : [7, FOOT])(args),
  many: crowsFoot(true, []),
  oneOrMany: crowsFoot(true, [FOOT + 2]),
  zeroOrOne: crowsFoot(false, [7], true),
  zeroOrMany: crowsFoot(true, [], true),
};
