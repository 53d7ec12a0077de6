import { boxAround, centerOf, distance, encloses, inflate, type Point } from '../../geometry/box.js';
import type { EdgeRecord } from '../../model/records.js';
import type { Refusal } from '../../model/rules.js';
import { isReroute } from '../../model/structure.js';
import { distanceToAnchor, distanceToPort, nodeAt, portsNear } from '../../scene/hit-test.js';
import type { SceneNode } from '../../scene/items.js';
import { isOnLaneBody } from '../../scene/pool-headers.js';
import { rowAt } from '../../scene/row-ports.js';
import type { PortRole } from '../../view/host.js';
import type { InputContext } from '../input-context.js';
import { highlight, setRoles } from '../../view/highlight.js';
import type { View } from '../../view/view.js';
import type { Pointer } from '../gesture.js';

/** A port, or with no name a node as a whole. */
export interface Spot {
  node: SceneNode;
  port?: string;
}

/** Within this many screen pixels of its port, a drag has only just left it. */
const JUST_LEFT = 28;
/** This close, in diagram units, the pointer is on the port and means no other. */
const PORT_AIM = 9;
/** How far a group's border and its title reach into it, in diagram units. */
const GROUP_BORDER = 10;
const GROUP_TITLE = 34;

export const NO_TARGET: Refusal = { code: 'no-target', message: 'It was let go over nothing.' };
export const CANCELLED: Refusal = { code: 'cancelled', message: 'It was cancelled.' };

/** Finds what the loose end of an edge would land on, and shows what the rules say of it. */
export class ConnectionTarget {
  target: Spot | undefined;
  /** The rules' answers so far. They hold until the model changes. */
  private answers = new Map<SceneNode, Map<string | undefined, Refusal | undefined>>();
  private revision = -1;
  /** What the extensions say of a drop on the target. A dry run is too dear to make for every port in view. */
  private objection: Refusal | undefined;
  /** The edges that a drop on the target would replace. They are shown dashed. */
  private displaced: EdgeRecord[] = [];
  private readonly view: View;

  constructor(
    private readonly input: InputContext,
    /** The edge's other end, if that is on a node. */
    private readonly origin: Spot | undefined,
    private readonly edgeTo: (spot: Spot) => EdgeRecord,
    /** The edit that a drop would be, and what stages it. With `passesGroups`, the inside of any open group is ground. */
    private readonly drop: { cause: string; passesGroups?: boolean; stage(edge: EdgeRecord): void },
  ) {
    this.view = input.view;
    setRoles(this.view, (node, port) => this.roleOf({ node, port }));
  }

  /** Why the edge could not end on the target. */
  get refusal(): Refusal | undefined {
    return this.target && (this.refusalOf(this.target) ?? this.objection);
  }

  move(pointer: Pointer): void {
    const { view } = this;
    view.updateScene();
    const before = this.target;
    const target = (this.target = this.findTarget(pointer));
    if (before?.node !== target?.node || before?.port !== target?.port) {
      this.objection = target && !this.refusalOf(target) ? this.tryDrop(target) : undefined;
      highlight(view, before?.node, target?.node);
      this.showDisplaced(target && !this.refusal ? this.displacedAt(target) : []);
    }
    if (this.refusal) view.connectionPreview.showReason(this.refusal.message, pointer.screen);
    else view.connectionPreview.hideReason();
  }

  /** Takes away all that it shows, but for the reason. */
  stop(): void {
    setRoles(this.view, undefined);
    this.showDisplaced([]);
  }

  private displacedAt(spot: Spot): EdgeRecord[] {
    return this.view.transactions.rules.displacedBy(this.edgeTo(spot), true);
  }

  private showDisplaced(edges: EdgeRecord[]): void {
    const { previews } = this.view;
    for (const { id } of this.displaced) previews.set(id, undefined);
    for (const { id } of (this.displaced = edges)) previews.set(id, { stroke: 'dashed' });
  }

  /** For an edge from a whole node, the inside of that node's own group is ground. The group's title and border are not. */
  private nodeUnder(point: Point): SceneNode | undefined {
    const node = nodeAt(this.view.scene, point);
    // A lane takes an edge only by its header.
    if (node && isOnLaneBody(node, point)) return undefined;
    const { origin } = this;
    if (this.drop.passesGroups && node?.record.group && !node.record.collapsed) return undefined;
    if (!node?.record.group || !origin || origin.port !== undefined) return node;
    const isInside = encloses(inflate(node, -GROUP_BORDER), boxAround(point)) && point.y > node.y + GROUP_TITLE;
    return isInside && origin.node.hasAncestor((above) => above === node) ? undefined : node;
  }

  private tryDrop(spot: Spot): Refusal | undefined {
    const refusal = this.input.refusalOf(this.drop.cause, () => this.drop.stage(this.edgeTo(spot)));
    // The dry run has left the records as they were.
    this.revision = this.view.transactions.store.revision;
    return refusal;
  }

  private findTarget(pointer: Pointer): Spot | undefined {
    const { scene, camera, host } = this.view;
    const { origin } = this;
    const { diagram: point, over } = pointer;
    const under = scene.nodes.get(over!) ?? this.nodeUnder(point);
    const unlessOrigin = (spot: Spot): Spot | undefined => (this.isOrigin(spot) ? undefined : spot);
    // The keyboard says which port it means, and on a table with none, means the whole.
    if (under && over !== undefined && (pointer.port !== undefined || under.table))
      return unlessOrigin({ node: under, port: pointer.port });

    const range = Math.max(host.settings.connectRange / camera.viewport.zoom, PORT_AIM);
    const ports = portsNear(scene, point, range)
      // A wire that leaves a row passes that row's neighbours.
      .filter(
        ({ node, port, distance }) => !port.row || (node !== under && (node !== origin?.node || distance <= PORT_AIM)),
      )
      .map(({ node, port, distance }) => ({ node, port: port.record.name, distance }));
    const near: (Spot & { distance: number })[] = [...ports, ...this.dotsNear(point, range)]
      // Over a node, only its own ports count, and those of the nodes inside it.
      .filter(({ node }) => !under || node === under || node.depth > under.depth)
      .sort((a, b) => a.distance - b.distance);
    const [nearest] = near;
    if (nearest && nearest.distance <= PORT_AIM) return unlessOrigin(nearest);

    const port = origin && scene.portOf(origin.node, origin.port);
    const hasJustLeft = port && distanceToAnchor(origin.node, port, point) * camera.viewport.zoom < JUST_LEFT;
    if (under?.table) {
      const row = rowAt(under, point);
      return row === undefined && hasJustLeft && under === origin.node
        ? undefined
        : unlessOrigin({ node: under, port: row });
    }

    const fits = (spot: Spot): boolean => !this.refusalOf(spot);
    const others = near.filter((spot) => !this.isOrigin(spot));
    const onBody = under ? this.spotsOn(under, over === undefined ? point : undefined) : [];
    const fitting = others.find(fits) ?? (hasJustLeft && under === origin.node ? undefined : onBody.find(fits));
    if (fitting || hasJustLeft) return fitting;
    // Of the reasons why nothing fits, that an output is no input tells the least.
    const refused = [...onBody, ...others];
    return refused.find((spot) => this.refusalOf(spot)?.code !== 'port-kind') ?? refused[0];
  }

  /** A reroute dot draws a wire to it as a port does. */
  private dotsNear(point: Point, range: number): (Spot & { distance: number })[] {
    return this.view.scene
      .nodesIn(boxAround(point, range))
      .filter(({ record }) => isReroute(record))
      .map((node) => ({ node, distance: distance(centerOf(node), point) }))
      .filter((dot) => dot.distance <= range);
  }

  /** The nearest to `point` come first. With no point, those that have room do. */
  private spotsOn(node: SceneNode, point: Point | undefined): Spot[] {
    const ports = [...this.view.scene.portsOf(node)];
    if (point) ports.sort((a, b) => distanceToPort(node, a, point) - distanceToPort(node, b, point));
    if (!ports.length) return [{ node }];
    const spots = ports.map(({ record }) => ({ node, port: record.name })).filter((spot) => !this.isOrigin(spot));
    const taken = point ? [] : spots.filter((spot) => this.displacedAt(spot).length);
    return [...spots.filter((spot) => !taken.includes(spot)), ...taken];
  }

  private roleOf(spot: Spot): PortRole | undefined {
    const isTarget = this.target?.node === spot.node && !this.refusal;
    if (spot.port === undefined)
      return isTarget
        ? 'target'
        : (spot.node.record.ports && !spot.node.table) ||
            spot.node === this.origin?.node ||
            spot.node === this.target?.node ||
            this.refusalOf(spot)
          ? undefined
          : 'valid';
    if (this.isOrigin(spot)) return 'source';
    if (isTarget && this.target!.port === spot.port) return 'target';
    const isAimedAt = this.target?.node === spot.node && this.target.port === spot.port;
    return isAimedAt || this.refusalOf(spot) ? 'invalid' : 'valid';
  }

  private refusalOf(spot: Spot): Refusal | undefined {
    const { transactions, host, scene } = this.view;
    if (!host.settings.allows('connect', spot.node, scene.portOf(spot.node, spot.port)?.record))
      return { code: 'refused', message: host.settings.messages.refused };
    if (this.revision !== transactions.store.revision) this.answers = new Map();
    this.revision = transactions.store.revision;
    const answers = this.answers.get(spot.node) ?? new Map<string | undefined, Refusal | undefined>();
    if (!answers.has(spot.port))
      this.answers.set(spot.node, answers.set(spot.port, transactions.rules.check(this.edgeTo(spot), true)));
    // The check may have taken edges out for a moment.
    this.revision = transactions.store.revision;
    return answers.get(spot.port);
  }

  private isOrigin({ node, port }: Spot): boolean {
    return node === this.origin?.node && port === this.origin.port;
  }
}
