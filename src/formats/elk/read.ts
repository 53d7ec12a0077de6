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

class ElkReader {
  /** The node that each port is on. */
  private readonly owners = new Map<string, string>();
  private readonly edges: [edge: Fields, container: string | undefined][] = [];
  private readonly isLaidOut: boolean;

  constructor(
    private readonly root: Fields,
    private readonly draft: Draft,
  ) {
    this.isLaidOut = listOf(root.children).some((child) => toNumber(at(child, 'x')) || toNumber(at(child, 'y')));
  }

  read(): void {
    const { root, draft } = this;
    this.readInside(root, undefined, 0);
    // The graph's own ports have no node to sit on, so each becomes one.
    for (const port of objectsIn(root.ports, 'ports'))
      this.readNode({ ...port, width: undefined, height: undefined }, undefined, 0);
    for (const [edge, container] of this.edges) this.readEdge(edge, container);
    if (this.isLaidOut) return;
    draft.meta.layout = {
      algorithm: lookUp(ALGORITHMS, optionOf(root, 'algorithm')?.split('.').at(-1)) ?? 'flow',
      direction: directionOf(root) ?? 'right',
    };
  }

  private readInside(given: Fields, id: string | undefined, depth: number): void {
    checkDepth(depth - 1, 'A node');
    const direction = optionOf(given, 'direction');
    if (direction && !directionOf(given) && !/^undefined$/i.test(direction))
      this.draft.lose(`the direction ${direction}`, id);
    for (const child of objectsIn(given.children, 'children')) this.readNode(child, id, depth + 1);
    for (const edge of objectsIn(given.edges, 'edges')) this.edges.push([edge, id]);
  }

  private readNode(given: Fields, parent: string | undefined, depth: number): void {
    const { draft, isLaidOut } = this;
    const isSized = isLaidOut || !listOf(given.children).length;
    const id = toText(given.id) ?? draft.freeId('node');
    draft.checkPosition(id, given.x, given.y);
    const node = draft.node({
      id,
      parent,
      ...(isLaidOut && (pointOf(given) ?? { x: 0, y: 0 })),
      ...(isSized && { width: toNumber(given.width) || undefined, height: toNumber(given.height) || undefined }),
      direction: listOf(given.children).length ? directionOf(given) : undefined,
      data: restOf(given, KNOWN),
    });
    // A tiny node is a junction, whose id means nothing to a reader.
    node.label = labelOf(given) ?? ((node.width ?? Infinity) < 24 ? undefined : id);
    const placement = optionOf(given, 'nodeLabels.placement') ?? '';
    if (placement.includes('OUTSIDE'))
      Object.assign(node, { fontSize: 11, labelPosition: placement.includes('V_BOTTOM') ? 'bottom' : 'top' });
    const ports = objectsIn(given.ports, 'ports').map((port) => this.readPort(port, node));
    // ELK numbers ports clockwise.
    const isBackwards = ({ side }: PortRecord): boolean =>
      optionOf(given, 'portConstraints') === 'FIXED_ORDER' && (side === 'left' || side === 'bottom');
    node.ports = [...ports.filter((port) => !isBackwards(port)), ...ports.filter(isBackwards).reverse()];
    this.readInside(given, node.id, depth);
  }

  private readPort(given: Fields, { id, width = 0, height = 0 }: NodeRecord): PortRecord {
    const name = toText(given.id) ?? 'port';
    const corner = this.isLaidOut ? pointOf(given) : undefined;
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

  private readEdge(given: Fields, listedIn: string | undefined): void {
    const { draft } = this;
    const id = toText(given.id);
    const [sources, targets] = [listOf(given.sources), listOf(given.targets)];
    const [source, sourcePort] = this.endOf(sources[0] ?? [given.source, given.sourcePort]);
    const [target, targetPort] = this.endOf(targets[0] ?? [given.target, given.targetPort]);
    const isHyperedge = sources.length > 1 || targets.length > 1;
    if (isHyperedge) draft.lose("a hyperedge's ends beyond its first two, which are listed in its data", id);
    const origin = draft.originOf(toText(given.container) ?? listedIn);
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
    const ahead = EXIT_SIDE[group?.direction ?? directionOf(this.root) ?? 'right'];
    port.side = end === 'source' ? ahead : OPPOSITE_SIDE[ahead];
  }
}

/** ELK's JSON, before or after a layout. */
export function read(json: unknown, draft: Draft): void {
  new ElkReader(objectOf(json), draft).read();
}
