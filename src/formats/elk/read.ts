import type { Point } from '../../core/geometry/box.js';
import { EXIT_SIDE, OPPOSITE_SIDE, sideAt, type Direction, type Side } from '../../core/geometry/sides.js';
import { toNumber, toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import type { NodeRecord, PortRecord } from '../../core/model/records.js';
import { checkDepth, type Draft } from '../common/draft.js';
import { at, firstText, listOf, lookUp, objectOf, objectsIn, plus, pointOf, restOf } from '../common/loose.js';

const SIDES: Readonly<Record<string, Side>> = { NORTH: 'top', EAST: 'right', SOUTH: 'bottom', WEST: 'left' };
const ALGORITHMS: Readonly<Record<string, string>> = {
  mrtree: 'tree',
  radial: 'radial',
  force: 'force',
  stress: 'stress',
  box: 'grid',
  rectpacking: 'grid',
};
const KNOWN =
  'id x y width height labels ports children edges layoutOptions properties $H source target sourcePort targetPort sources targets sections bendPoints sourcePoint targetPoint junctionPoints container';

/** An option, whose name may have any of its prefixes left out. */
function optionOf({ layoutOptions, properties }: Fields, name: string): string | undefined {
  const options = Object.entries({ ...objectOf(properties), ...objectOf(layoutOptions) });
  return toText(options.find(([key]) => `.org.eclipse.elk.${name}`.endsWith(`.${key}`))?.[1]);
}

function directionOf(given: Fields): Direction | undefined {
  const direction = optionOf(given, 'direction')?.trim().toLowerCase() ?? '';
  return Object.hasOwn(EXIT_SIDE, direction) ? (direction as Direction) : undefined;
}

/** `hwMeta` is where d3-hwschematic keeps names. */
function labelOf(given: Fields): string | undefined {
  const texts = listOf(given.labels).flatMap((label) => firstText(at(label, 'text')) ?? []);
  return firstText(texts.join('\n'), given.label, given.name, at(given.hwMeta, 'name'), at(given.hwMeta, 'cls'));
}

/** What the places in a graph count from, as the options `json.shapeCoords` and `json.edgeCoords` say. Graphs inherit it. */
interface Origins {
  shapes: string;
  edges: string;
}

function originsIn(given: Fields, outer: Origins): Origins {
  const [shapes, edges] = ['shape', 'edge'].map((kind) => optionOf(given, `json.${kind}Coords`)?.toUpperCase());
  return {
    shapes: shapes && shapes !== 'INHERIT' ? shapes : outer.shapes,
    edges: edges && edges !== 'INHERIT' ? edges : outer.edges,
  };
}

/** Where a node or a port is in the file. */
interface Place {
  parent: string | undefined;
  depth: number;
  origins: Origins;
}

/** ELK numbers ports clockwise, by `port.index` or else as they are listed. */
function clockwise(ports: Fields[]): Fields[] {
  const indexOf = (port: Fields): number | undefined => toNumber(optionOf(port, 'port.index'));
  return ports.every((port) => indexOf(port) !== undefined)
    ? ports.toSorted((a, b) => indexOf(a)! - indexOf(b)!)
    : ports;
}

class ElkReader {
  /** The node that each port is on. */
  private readonly owners = new Map<string, string>();
  private readonly edges: [edge: Fields, place: Place][] = [];
  private readonly isLaidOut: boolean;
  private readonly algorithm: string;
  private readonly direction: Direction;

  constructor(
    private readonly root: Fields,
    private readonly draft: Draft,
  ) {
    this.isLaidOut = listOf(root.children).some((child) => toNumber(at(child, 'x')) || toNumber(at(child, 'y')));
    this.algorithm = lookUp(ALGORITHMS, optionOf(root, 'algorithm')?.split('.').at(-1)) ?? 'flow';
    this.direction = directionOf(root) ?? (this.algorithm === 'tree' ? 'down' : 'right');
  }

  read(): void {
    const { root, draft } = this;
    const top = { parent: undefined, depth: 0, origins: originsIn(root, { shapes: 'PARENT', edges: 'CONTAINER' }) };
    this.readInside(root, top);
    // The graph's own ports have no node to sit on, so each becomes one.
    for (const port of objectsIn(root.ports, 'ports'))
      this.readNode({ ...port, width: undefined, height: undefined }, top);
    for (const [edge, place] of this.edges) this.readEdge(edge, place);
    if (this.isLaidOut) return;
    draft.meta.layout = { algorithm: this.algorithm, direction: this.direction };
  }

  private readInside(given: Fields, place: Place): void {
    checkDepth(place.depth - 1, 'A node');
    const direction = optionOf(given, 'direction');
    if (direction && !directionOf(given) && !/^undefined$/i.test(direction))
      this.draft.lose(`the direction ${direction}`, place.parent);
    for (const child of objectsIn(given.children, 'children')) this.readNode(child, place);
    for (const edge of objectsIn(given.edges, 'edges')) this.edges.push([edge, place]);
  }

  /** The top left of a node or a port, from that of the node that it is in or on. */
  private cornerOf(given: Fields, { parent, origins }: Place): Point | undefined {
    const corner = this.isLaidOut ? pointOf(given) : undefined;
    if (!corner || origins.shapes !== 'ROOT') return corner;
    const { x, y } = this.draft.originOf(parent);
    return { x: corner.x - x, y: corner.y - y };
  }

  private readNode(given: Fields, place: Place): void {
    const { draft, isLaidOut } = this;
    const isSized = isLaidOut || !listOf(given.children).length;
    const id = toText(given.id) ?? draft.freeId('node');
    draft.checkPosition(id, given.x, given.y);
    const node = draft.node({
      id,
      parent: place.parent,
      ...(isLaidOut && (this.cornerOf(given, place) ?? { x: 0, y: 0 })),
      ...(isSized && { width: toNumber(given.width) || undefined, height: toNumber(given.height) || undefined }),
      direction: listOf(given.children).length ? directionOf(given) : undefined,
      data: restOf(given, KNOWN),
    });
    // A tiny node is a junction, whose id means nothing to a reader.
    node.label = labelOf(given) ?? ((node.width ?? Infinity) < 24 ? undefined : id);
    const placement = optionOf(given, 'nodeLabels.placement') ?? '';
    if (placement.includes('OUTSIDE'))
      Object.assign(node, { fontSize: 11, labelPosition: placement.includes('V_BOTTOM') ? 'bottom' : 'top' });
    const inside = { parent: node.id, depth: place.depth + 1, origins: originsIn(given, place.origins) };
    const isOrdered = optionOf(given, 'portConstraints') === 'FIXED_ORDER';
    const listed = objectsIn(given.ports, 'ports');
    const ports = (isOrdered ? clockwise(listed) : listed).map((port) => this.readPort(port, node, inside));
    const isBackwards = ({ side }: PortRecord): boolean => isOrdered && (side === 'left' || side === 'bottom');
    node.ports = [...ports.filter((port) => !isBackwards(port)), ...ports.filter(isBackwards).reverse()];
    this.readInside(given, inside);
  }

  private readPort(given: Fields, { id, width = 0, height = 0 }: NodeRecord, place: Place): PortRecord {
    const name = toText(given.id) ?? 'port';
    const corner = this.cornerOf(given, place);
    const middle =
      corner && plus(corner, { x: (toNumber(given.width) ?? 0) / 2, y: (toNumber(given.height) ?? 0) / 2 });
    const side = lookUp(SIDES, optionOf(given, 'port.side')) ?? (middle && sideAt(middle, { width, height }));
    const along = middle && (side === 'left' || side === 'right' ? { y: middle.y } : { x: middle.x });
    this.owners.set(name, id);
    return { name, side, ...along, label: firstText(at(listOf(given.labels)[0], 'text')) };
  }

  /** An end is the id of a node or of a port, or a pair of both. */
  private endOf(end: unknown): [node: string | undefined, port: string | undefined] {
    const [id, port] = (Array.isArray(end) ? end : [end]).map(toText);
    const owner = this.draft.nodes.has(id!) ? undefined : this.owners.get(id!);
    return owner === undefined ? [id, port] : [owner, id];
  }

  private readEdge(given: Fields, { parent, origins }: Place): void {
    const { draft } = this;
    const id = toText(given.id);
    const [sources, targets] = [listOf(given.sources), listOf(given.targets)];
    const [source, sourcePort] = this.endOf(sources[0] ?? [given.source, given.sourcePort]);
    const [target, targetPort] = this.endOf(targets[0] ?? [given.target, given.targetPort]);
    const isHyperedge = sources.length > 1 || targets.length > 1;
    if (isHyperedge) draft.lose("a hyperedge's ends beyond its first two, which are listed in its data", id);
    const container = origins.edges === 'PARENT' ? parent : (toText(given.container) ?? parent);
    const origin = draft.originOf(origins.edges === 'ROOT' ? undefined : container);
    const bends: Point[] = [given, ...listOf(given.sections).slice(0, isHyperedge ? 1 : undefined)]
      .flatMap((section) => listOf(at(section, 'bendPoints')))
      .flatMap((bend) => pointOf(bend) ?? []);
    // Any other line would leave a group's port on its outside, and come back in.
    const isInward = draft.nodes.get(target!)?.parent === source || draft.nodes.get(source!)?.parent === target;
    const isSquare = /^(ORTHOGONAL|UNDEFINED|)$/.test(optionOf(this.root, 'edgeRouting') ?? '');
    draft.edge({
      id,
      source,
      sourcePort,
      target,
      targetPort,
      line: isInward && !bends.length ? 'straight' : isSquare ? 'smoothstep' : undefined,
      label: labelOf({ labels: given.labels }),
      waypoints: this.isLaidOut && bends.length ? bends.map((bend) => plus(bend, origin)) : undefined,
      data: restOf({ ...restOf(given, KNOWN), ...(isHyperedge && { sources, targets }) }),
    });
    this.faceOut(source, sourcePort, 'source');
    this.faceOut(target, targetPort, 'target');
  }

  /** A port with no side takes the one by which its first edge leaves or enters in the flow. */
  private faceOut(id: string | undefined, name: string | undefined, end: 'source' | 'target'): void {
    const { nodes } = this.draft;
    const port = nodes.get(id!)?.ports?.find((each) => each.name === name);
    if (!port || port.side) return;
    let group = nodes.get(nodes.get(id!)!.parent!);
    while (group && !group.direction) group = nodes.get(group.parent!);
    const ahead = EXIT_SIDE[group?.direction ?? this.direction];
    port.side = end === 'source' ? ahead : OPPOSITE_SIDE[ahead];
  }
}

/** ELK's JSON, before or after a layout. */
export function read(json: unknown, draft: Draft): void {
  new ElkReader(objectOf(json), draft).read();
}
