import type { Point } from '../../geometry/box.js';
import { raise } from '../../model/errors.js';
import { hasRow } from '../../model/ports.js';
import { EDGE_ENDS, strategyArgs, type EdgeRecord, type EndFields } from '../../model/records.js';
import type { Refusal } from '../../model/rules.js';
import { edgeAt } from '../../scene/hit-test.js';
import type { SceneEdge } from '../../scene/items.js';
import { nameOfEdge } from '../../view/messages.js';
import type { View } from '../../view/view.js';
import { wordsFor } from '../../view/words.js';
import { ConnectionTarget, CANCELLED, NO_TARGET, type Spot } from './connection-target.js';
import type { Gesture, Pointer } from '../gesture.js';
import type { InputContext } from '../input-context.js';
import { removeAll, update } from '../../model/operations.js';
import { onGrid } from '../moving.js';
import { FieldDrag } from './field-drag.js';

type Patch = Partial<EdgeRecord>;

/** How near to an edge, in screen pixels, an end is on it. */
const EDGE_AIM = 10;

/** The fields for an end that is let go where there is no node, if `drop-on` allows that. */
export function looseEndAt(view: View, point: Point, end: EndFields, own?: SceneEdge): Patch | undefined {
  const { scene, camera, host } = view;
  const allowed = host.settings.dropOn.split(/[\s,]+/);
  const other = allowed.includes('edge') ? edgeAt(scene, point, EDGE_AIM / camera.viewport.zoom, own) : undefined;
  if (!other) return allowed.includes('canvas') ? { [end.point]: onGrid(view, point) } : undefined;
  const line = scene.routeOf(other).path.flatten();
  const ratio = Math.round((line.nearest(point).distance / (line.length || 1)) * 1000) / 1000;
  return { [end.node]: other.id, [`${end.node}Anchor`]: { name: 'ratio', ratio } };
}

/**
 * Drags one end of an edge elsewhere. If it may not end there, it goes back. An edge that `isPulled` off its port is
 * thrown away on empty ground.
 */
export class Reconnect implements Gesture {
  readonly name = 'reconnect';
  readonly ids: string[];
  readonly cursor = 'crosshair';
  readonly discard: (() => void) | undefined;
  private readonly previous: EdgeRecord;
  private readonly connectionTarget: ConnectionTarget;
  private readonly drag: FieldDrag;

  constructor(
    private readonly input: InputContext,
    private readonly edge: SceneEdge,
    private readonly fields: EndFields,
    private pointer: Pointer,
    private readonly isPulled = false,
  ) {
    const { view } = input;
    const other = EDGE_ENDS.find((end) => end !== fields)!;
    const node = edge[other.node];
    this.ids = [edge.id];
    this.discard = isPulled ? () => this.throwAway() : undefined;
    this.previous = view.transactions.store.edges.get(edge.id)!;
    const origin = node && { node, port: edge.record[other.port] };
    this.connectionTarget = new ConnectionTarget(input, origin, (spot) => this.edgeWith(this.onSpot(spot)), {
      cause: 'reconnect',
      passesGroups: isPulled,
      stage: (moved) => update(view.transactions, 'edge', edge.id, { ...this.moved({}), ...moved }),
    });
    this.drag = new FieldDrag(
      input,
      edge,
      'reconnect',
      ({ diagram }) =>
        (!this.refusal && this.landing) ||
        this.moved({ [fields.point]: diagram, ...(this.wouldDiscard && { stroke: 'dashed' }) }),
    );
    view.host.emit('flow-connect-start', { edge: this.edgeWith(this.moved({})), previous: this.previous });
  }

  /** Whether letting go here would throw the edge away. */
  get wouldDiscard(): boolean {
    return this.isPulled && !this.landing;
  }

  move(pointer: Pointer): void {
    this.connectionTarget.move((this.pointer = pointer));
    this.drag.move(pointer);
  }

  end(): void {
    const { landing, refusal } = this;
    if (this.input.view.host.settings.readonly) return this.cancel();
    if (this.isPulled && (this.edge.removed || this.isBack)) return this.cancel();
    if (this.wouldDiscard) return this.throwAway();
    this.connectionTarget.stop();
    if (landing && !refusal) return this.drag.end((late) => this.finish(landing, late));
    this.drag.cancel();
    this.finish(landing, refusal ?? NO_TARGET);
  }

  cancel(): void {
    this.connectionTarget.stop();
    this.drag.cancel();
    this.finish(undefined, CANCELLED);
  }

  private get isBack(): boolean {
    const { fields, previous } = this;
    const { target } = this.connectionTarget;
    return !!target && target.node.id === previous[fields.node] && target.port === previous[fields.port];
  }

  private throwAway(): void {
    const { input, edge } = this;
    const { host, transactions, renderState } = input.view;
    this.connectionTarget.stop();
    const remove = (): void => {
      if (!host.settings.allows('delete', edge))
        raise({
          code: 'refused',
          message: wordsFor(host, 'cannot-delete', { name: nameOfEdge(renderState, this.before) }),
        });
      removeAll(transactions, [edge.id]);
    };
    input.attempt('disconnect', remove, (refusal) => {
      this.drag.cancel();
      this.finish(undefined, refusal ?? { code: 'disconnected', message: wordsFor(host, 'did-disconnect') });
    });
  }

  /** The edge as it was, which the scene no longer shows. */
  private get before(): Parameters<typeof nameOfEdge>[1] {
    const { nodes } = this.input.view.scene;
    const record = this.previous;
    return { record, source: nodes.get(record.source!), target: nodes.get(record.target!) };
  }

  private get landing(): Patch | undefined {
    const { view } = this.input;
    const { fields, pointer } = this;
    if (this.connectionTarget.target) return this.onSpot(this.connectionTarget.target);
    const wasFree = this.previous[fields.node] === undefined;
    const loose =
      looseEndAt(view, pointer.diagram, fields, this.edge) ??
      (wasFree ? { [fields.point]: onGrid(view, pointer.diagram) } : undefined);
    return loose && !(this.isPulled && fields.point in loose) ? this.moved(loose) : undefined;
  }

  private get refusal(): Refusal | undefined {
    const landing = this.connectionTarget.target ? undefined : this.landing;
    return landing
      ? this.input.view.transactions.rules.check(this.edgeWith(landing), true)
      : this.connectionTarget.refusal;
  }

  private onSpot({ node, port }: Spot): Patch {
    const { fields, previous } = this;
    const patch = this.moved({ [fields.node]: node.id, [fields.port]: port });
    // An anchor means the same on any node, but not on anything else. A row decides its own side.
    const isRow = port !== undefined && hasRow(node.record, port);
    // One from another tool's file only says where the end was drawn.
    const isImported = strategyArgs(previous[`${fields.node}Anchor`]).imported === true;
    if (!isRow && !isImported && this.input.view.scene.nodes.has(previous[fields.node]!))
      delete patch[`${fields.node}Anchor`];
    return patch;
  }

  /** The fields of the end, with all that `place` does not name cleared. */
  private moved(place: Patch): Patch {
    const { node, port, point } = this.fields;
    return { [node]: undefined, [port]: undefined, [point]: undefined, [`${node}Anchor`]: undefined, ...place };
  }

  private edgeWith(patch: Patch): EdgeRecord {
    return JSON.parse(JSON.stringify({ ...this.previous, ...patch })) as EdgeRecord;
  }

  private finish(patch: Patch | undefined, reason: Refusal | undefined): void {
    const { connectionPreview, host } = this.input.view;
    const detail = { edge: this.edgeWith(patch ?? this.moved({})), previous: this.previous };
    connectionPreview.hideReason(reason !== CANCELLED);
    if (!reason) host.emit('flow-connect', detail);
    host.emit('flow-connect-end', { ...detail, point: this.pointer.diagram, ...(reason && { reason }) });
  }
}
