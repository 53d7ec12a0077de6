import { boxAround, distance, encloses, inflate, type Point } from '../../geometry/box.js';
import type { EdgeRecord } from '../../model/records.js';
import type { Refusal } from '../../model/rules.js';
import { nodeAt, portsNear } from '../../scene/hit-test.js';
import type { SceneNode } from '../../scene/items.js';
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
  private readonly view: View;

  constructor(
    private readonly input: InputContext,
    /** The edge's other end, if that is on a node. */
    private readonly origin: Spot | undefined,
    private readonly edgeTo: (spot: Spot) => EdgeRecord,
    /** The edit that a drop would be, and what stages it. */
    private readonly drop: { cause: string; stage(edge: EdgeRecord): void },
  ) {
    this.view = input.view;
    setRoles(this.view, (node, port) => this.roleOf({ node, port }));
  }

  /** Why the edge could not end on the target. */
  get refusal(): Refusal | undefined {
    return this.target && (this.refusalOf(this.target) ?? this.objection);
  }

  move({ diagram, screen, over }: Pointer): void {
    const { view } = this;
    view.updateScene();
    const before = this.target;
    const target = (this.target = this.findTarget(diagram, view.scene.nodes.get(over!) ?? this.nodeUnder(diagram)));
    if (before?.node !== target?.node || before?.port !== target?.port) {
      this.objection = target && !this.refusalOf(target) ? this.tryDrop(target) : undefined;
      highlight(view, before?.node, target?.node);
    }
    if (this.refusal) view.connectionPreview.showReason(this.refusal.message, screen);
    else view.connectionPreview.hideReason();
  }

  /** For an edge from a whole node, the inside of that node's own group is ground. The group's title and border are not. */
  private nodeUnder(point: Point): SceneNode | undefined {
    const node = nodeAt(this.view.scene, point);
    const { origin } = this;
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

  private findTarget(point: Point, under: SceneNode | undefined): Spot | undefined {
    const { scene, camera, host } = this.view;
    const { origin } = this;
    const near = portsNear(scene, point, Math.max(host.settings.connectRange / camera.viewport.zoom, PORT_AIM))
      .map(({ node, port, distance }) => ({ node, port: port.record.name, distance }))
      // Over a node, only its own ports count, and those of the nodes inside it.
      .filter((spot) => !under || spot.node === under || spot.node.depth > under.depth);
    const [nearest] = near;
    if (nearest && nearest.distance <= PORT_AIM) return this.isOrigin(nearest) ? undefined : nearest;

    const fits = (spot: Spot): boolean => !this.refusalOf(spot);
    const others = near.filter((spot) => !this.isOrigin(spot));
    const onBody = under ? this.spotsOn(under) : [];
    const port = origin && scene.portOf(origin.node, origin.port);
    const hasJustLeft = port && distance(point, origin.node.toDiagram(port)) * camera.viewport.zoom < JUST_LEFT;
    const fitting = others.find(fits) ?? (hasJustLeft && under === origin.node ? undefined : onBody.find(fits));
    if (fitting || hasJustLeft) return fitting;
    // Of the reasons why nothing fits, that an output is no input tells the least.
    const refused = [...onBody, ...others];
    return refused.find((spot) => this.refusalOf(spot)?.code !== 'port-kind') ?? refused[0];
  }

  private spotsOn(node: SceneNode): Spot[] {
    const ports = node.record.ports ?? [];
    return ports.length
      ? ports.map(({ name }) => ({ node, port: name })).filter((spot) => !this.isOrigin(spot))
      : [{ node }];
  }

  private roleOf(spot: Spot): PortRole | undefined {
    const isTarget = this.target?.node === spot.node && !this.refusal;
    if (spot.port === undefined)
      return isTarget
        ? 'target'
        : spot.node.record.ports ||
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
      this.answers.set(spot.node, answers.set(spot.port, transactions.rules.check(this.edgeTo(spot))));
    return answers.get(spot.port);
  }

  private isOrigin({ node, port }: Spot): boolean {
    return node === this.origin?.node && port === this.origin.port;
  }
}
