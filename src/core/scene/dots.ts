import { boxAround, centerOf } from '../geometry/box.js';
import { facingSide, OPPOSITE_SIDE, OUTWARD, turnSide, type Side } from '../geometry/sides.js';
import { EDGE_ENDS, type EdgeRecord, type EndFields, type NodeRecord, type PortRecord } from '../model/records.js';
import { isReroute } from '../model/structure.js';
import { isDot } from '../model/wires.js';
import type { PlacedPort, SceneEdge, SceneNode } from './items.js';
import { aimAt } from './routes.js';
import type { Scene } from './scene.js';
import { bendsOf } from './waypoints.js';

// How reroute dots are drawn, and how their edges meet them.

/** A dot's width and height, in diagram units. */
const DOT_SIZE = 12;
const LABEL_SIZE = 12;
/** A port must lie this far ahead of a dot for the wire to leave straight towards it. */
const LEAST_RUN = 16;
/** What would make a dot look like anything else. */
const UNUSED = ['type', 'shape', 'description', 'icon', 'href', 'rotation', 'collapsed', 'portRows'] as const;
/** No record lists it, and nothing draws it. */
const MIDDLE: PortRecord = Object.freeze({ name: '' });

/** The record that is drawn for a dot. Any other comes back as it is. Its label goes above it. */
export function asDrawnDot(record: NodeRecord): NodeRecord {
  if (!isReroute(record)) return record;
  const dot: NodeRecord = { ...record, width: DOT_SIZE, height: DOT_SIZE, borderWidth: 0, tools: 'none' };
  for (const name of UNUSED) delete dot[name];
  return dot.label ? { labelPosition: 'top', fontSize: LABEL_SIZE, ...dot } : dot;
}

/** The record that is drawn for an edge. A wire runs on through a dot, so it has no marker there, and meets its middle. */
export function asDrawnAtDots({ store }: Scene, record: EdgeRecord): EdgeRecord {
  let drawn = record;
  for (const end of EDGE_ENDS) {
    if (record[end.port] !== undefined || !isDot(store, record[end.node])) continue;
    drawn = { ...drawn, [end.node === 'source' ? 'markerStart' : 'markerEnd']: 'none' };
    delete drawn[`${end.node}Anchor`];
    delete drawn[`${end.node}ConnectionPoint`];
  }
  return drawn;
}

/** In line with a port that faces the dot, so that a fan of wires leaves as one. Otherwise towards the other end. */
function sideOf(scene: Scene, edge: SceneEdge, end: EndFields, dot: SceneNode): Side {
  const { record } = edge;
  const far = EDGE_ENDS.find((each) => each !== end)!;
  const [other, middle] = [edge[far.node], centerOf(dot)];
  const point = bendsOf(record)?.at(end.node === 'source' ? 0 : -1) ?? (other ? undefined : record[far.point]);
  if (point || !other) return facingSide(dot, boxAround(point ?? middle));
  const port = scene.portOf(other, record[far.port]);
  const aim = aimAt({ node: other, port });
  if (!port || port.twin) return facingSide(dot, aim);
  const side = OPPOSITE_SIDE[turnSide(port.side, other.angle)];
  const run = (aim.x - middle.x) * OUTWARD[side].x + (aim.y - middle.y) * OUTWARD[side].y;
  return run >= LEAST_RUN ? side : facingSide(dot, aim);
}

/** Where an end of an edge meets a node, if that is a dot. */
export function portOfDot(scene: Scene, edge: SceneEdge, end: EndFields, node: SceneNode): PlacedPort | undefined {
  if (!isReroute(node.record)) return undefined;
  const radius = DOT_SIZE / 2;
  return {
    record: MIDDLE,
    x: radius,
    y: radius,
    side: sideOf(scene, edge, end, node),
    angle: 0,
    radius,
    inline: false,
  };
}
