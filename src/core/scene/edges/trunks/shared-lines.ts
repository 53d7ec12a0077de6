import { distance, type Point } from '../../../geometry/box.js';
import { unitVector } from '../../../geometry/routing/polylines.js';
import type { SceneEdge } from '../../items.js';
import type { SharedPort, Trunks } from './trunks.js';

/** Points that are nearer than this are the same. */
const NEAR = 0.01;

/** How much of an edge lies on others, measured along its corners from one of its ends. */
export interface Share {
  /** On any other edge. */
  shared: number;
  /** On one that looks the same, and draws that stretch for both. */
  covered: number;
}

const NOTHING: Share = { shared: 0, covered: 0 };

/** An edge's corners from a shared port on. */
interface Line {
  edge: SceneEdge;
  points: readonly Point[];
  look: string | undefined;
  /** The points that it was last compared with, and the outcome. Most neighbours stay the same from frame to frame. */
  rival?: readonly Point[];
  parting?: Parting;
}

/** How far two lines from one point run together. `order` is negative if the first then keeps further left. */
interface Parting {
  length: number;
  order: number;
}

function partingOf(a: readonly Point[], b: readonly Point[]): Parting {
  let at = a[0]!;
  let length = 0;
  let heading = unitVector(at, a[1]!);
  for (let nextOfA = 1, nextOfB = 1; ;) {
    const p = a[nextOfA];
    const q = b[nextOfB];
    if (!p || !q) return { length, order: Number(!!p) - Number(!!q) };
    const toP = distance(at, p);
    const toQ = distance(at, q);
    if (toP < NEAR) nextOfA++;
    if (toQ < NEAR) nextOfB++;
    if (toP < NEAR || toQ < NEAR) continue;
    const way = unitVector(at, p);
    const order = turnOnto(heading, way) - turnOnto(heading, unitVector(at, q));
    if (Math.abs(order) > 1e-4) return { length, order };
    heading = way;
    length += Math.min(toP, toQ);
    at = toP < toQ ? p : q;
  }
}

/** In radians, clockwise. */
function turnOnto(from: Point, to: Point): number {
  return Math.atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
}

function compare(line: Line, rival: Line): Parting {
  if (line.rival !== rival.points) line.parting = partingOf(line.points, rival.points);
  line.rival = rival.points;
  return line.parting!;
}

/** Works out, when first asked, how far each edge of a port runs on the others. */
export class SharedLines {
  /** In the order in which they last went round their trunk. */
  private readonly lines = new WeakMap<SharedPort, Map<SceneEdge, Line>>();
  private readonly shares = new WeakMap<SharedPort, Map<SceneEdge, Share>>();
  /** What each edge was last told, and of which ports. */
  private readonly told = new WeakMap<SceneEdge, Share[]>();
  private readonly seenAt = new WeakMap<SceneEdge, SharedPort[]>();

  /** `lookOf` is the same for edges that would muddy each other, and nothing for one that would not. */
  constructor(
    private readonly trunks: Trunks,
    private readonly cornersOf: (edge: SceneEdge) => readonly Point[],
    private readonly lookOf: (edge: SceneEdge) => string | undefined,
  ) {}

  /** From its source, and from its target. */
  sharesOf(edge: SceneEdge): Share[] {
    const ports = this.trunks.portsOf(edge);
    const shares = [ports[0], ports[1]].map((port) => (port && this.sharesAt(port).get(edge)) ?? NOTHING);
    this.told.set(edge, shares);
    return shares;
  }

  /** Takes note that edges have new routes. Gives the others that have asked for their shares, and now have other ones. */
  disturbedBy(edges: readonly SceneEdge[]): SceneEdge[] {
    const ports = new Set<SharedPort>();
    for (const edge of edges) {
      for (const port of this.seenAt.get(edge) ?? []) {
        this.lines.get(port)!.delete(edge);
        ports.add(port);
      }
      for (const port of this.trunks.knownPortsOf(edge)) if (port && this.lines.has(port)) ports.add(port);
      this.told.delete(edge);
      this.seenAt.delete(edge);
    }
    for (const port of ports) this.shares.delete(port);
    const isOutdated = (edge: SceneEdge, port: SharedPort): boolean => {
      const told = this.told.get(edge)?.[port.index];
      const share = told && this.sharesAt(port).get(edge)!;
      return !!told && (told.shared !== share!.shared || told.covered !== share!.covered);
    };
    return [...ports].flatMap((port) => [...port.edges].filter((edge) => isOutdated(edge, port)));
  }

  /** The lines of a port, from left to right. In that order, none shares more with another than with a neighbour. */
  private linesAt(port: SharedPort): Line[] {
    const known = this.lines.get(port) ?? new Map<SceneEdge, Line>();
    for (const edge of port.edges) {
      if (known.has(edge)) continue;
      const points = this.cornersOf(edge);
      known.set(edge, { edge, points: port.index ? points.toReversed() : points, look: this.lookOf(edge) });
      this.seenAt.set(edge, [...(this.seenAt.get(edge) ?? []), port]);
    }
    const lines = [...known.values()].sort((a, b) => compare(a, b).order || (a.edge.id < b.edge.id ? -1 : 1));
    this.lines.set(port, new Map(lines.map((line) => [line.edge, line])));
    return lines;
  }

  private sharesAt(port: SharedPort): Map<SceneEdge, Share> {
    const known = this.shares.get(port);
    if (known) return known;
    const shares = new Map<SceneEdge, Share>();
    const lines = this.linesAt(port);
    const lastWithLook = new Map<string | undefined, Line>();
    let before = 0;
    lines.forEach((line, index) => {
      const next = lines[index + 1];
      const after = next ? compare(next, line).length : 0;
      const like = line.look === undefined ? undefined : lastWithLook.get(line.look);
      shares.set(line.edge, { shared: Math.max(before, after), covered: like ? compare(line, like).length : 0 });
      lastWithLook.set(line.look, line);
      before = after;
    });
    this.shares.set(port, shares);
    return shares;
  }
}
