import { randomId } from '../../model/ids.js';
import { add } from '../../model/operations.js';
import { portNamed } from '../../model/ports.js';
import { EDGE_ENDS, type EdgeRecord } from '../../model/records.js';
import type { Refusal } from '../../model/rules.js';
import type { Terminal } from '../../scene/routes.js';
import type { Gesture, Pointer } from '../gesture.js';
import type { InputContext } from '../input-context.js';
import { ConnectionTarget, CANCELLED, NO_TARGET, type Spot } from './connection-target.js';
import { looseEndAt } from './reconnect.js';

/** Draws a new edge from a port. From an input, it draws the edge backwards. */
export class Connect implements Gesture {
  readonly name = 'connect';
  readonly ids: string[];
  readonly cursor = 'crosshair';
  private readonly id = randomId('edge');
  private readonly connectionTarget: ConnectionTarget;

  constructor(
    private readonly input: InputContext,
    private readonly origin: Spot,
    private pointer: Pointer,
  ) {
    this.ids = [origin.node.id];
    // Only the router can show the way round a table.
    if (portNamed(origin.node.record, origin.port)?.side === 'auto') void input.view.scene.need('edges');
    this.connectionTarget = new ConnectionTarget(input, origin, (spot) => this.edgeTo(spot), {
      cause: 'connect',
      stage: (edge) => add(input.view.transactions, 'edge', edge),
    });
    input.view.host.emit('flow-connect-start', { edge: this.edgeTo(undefined) });
  }

  move(pointer: Pointer): void {
    const { scene, connectionPreview } = this.input.view;
    const terminal = ({ node, port }: Spot): Terminal => ({ node, port: scene.portOf(node, port) });
    this.connectionTarget.move((this.pointer = pointer));
    const { target, refusal } = this.connectionTarget;
    const ends = [terminal(this.origin), target && !refusal ? terminal(target) : { point: pointer.diagram }];
    if (this.isReversed(target)) ends.reverse();
    connectionPreview.showConnection(
      scene.routeBetween(ends[0]!, ends[1]!),
      refusal ? 'invalid' : target ? 'valid' : 'loose',
      scene.typeTints.colorBetween(ends),
    );
  }

  end(): void {
    const { view } = this.input;
    const { target, refusal } = this.connectionTarget;
    const loose = !target && looseEndAt(view, this.pointer.diagram, EDGE_ENDS[this.isReversed(target) ? 0 : 1]);
    const edge = { ...this.edgeTo(target), ...loose };
    if (view.host.settings.readonly) return this.cancel();
    this.connectionTarget.stop();
    if (refusal || !(target || loose)) return this.finish(edge, refusal ?? NO_TARGET);
    // Extensions may add fields, and listeners hear of the edge with them.
    let added = edge;
    this.input.attempt(
      'connect',
      () => (added = { ...add(view.transactions, 'edge', edge) }),
      (late) => this.finish(added, late),
    );
  }

  cancel(): void {
    this.connectionTarget.stop();
    this.finish(this.edgeTo(undefined), CANCELLED);
  }

  private finish(edge: EdgeRecord, reason: Refusal | undefined): void {
    const { connectionPreview, host } = this.input.view;
    const point = this.pointer.diagram;
    connectionPreview.showConnection(undefined);
    connectionPreview.hideReason(reason !== CANCELLED);
    if (!reason) host.emit('flow-connect', { edge });
    host.emit('flow-connect-end', reason ? { edge, point, reason } : { edge, point });
  }

  /** Whether the edge runs towards the port where the drag began. A two-way port takes the role that is left. */
  private isReversed(spot: Spot | undefined): boolean {
    const kindOf = ({ node, port }: Spot): string | undefined => portNamed(node.record, port)?.kind;
    const own = kindOf(this.origin);
    return own === 'in' || (!!spot && own === undefined && kindOf(spot) === 'out');
  }

  private edgeTo(spot: Spot | undefined): EdgeRecord {
    const edge: EdgeRecord = { id: this.id };
    const spots = this.isReversed(spot) ? [spot, this.origin] : [this.origin, spot];
    EDGE_ENDS.forEach((end, index) => {
      if (spots[index]) edge[end.node] = spots[index].node.id;
      if (spots[index]?.port !== undefined) edge[end.port] = spots[index].port;
    });
    return edge;
  }
}
