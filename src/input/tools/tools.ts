import { centerOf, distance, inflate, type Point } from '../../geometry/box.js';
import { Polyline } from '../../geometry/path.js';
import { messageOf } from '../../model/errors.js';
import { update } from '../../model/operations.js';
import { ENDS, type EndFields } from '../../model/records.js';
import type { SceneEdge } from '../../scene/items.js';
import type { View } from '../../view/view.js';
import type { Target } from '../targets.js';
import type { Gesture, Pointer, Workspace } from '../workspace.js';
import { Band } from './band.js';
import type { Patch } from './edge-drag.js';
import { handlesOf, type Handle } from './handles.js';
import { editLabel } from './label-editor.js';
import { dragLabel, labelUnder } from './move-label.js';
import { readToolOptions, type ToolOptions } from './options.js';
import { looseEndAt, Reconnect } from './reconnect.js';
import { dragSegment, dragWaypoint, dragWhole } from './reshape.js';
import { edgeUnder, splice } from './splice.js';
import { ToolLayer, type ToolPicture } from './tool-layer.js';

/** Decides which tool a press is for, and keeps the handles on the selected edge. */
export class Tools {
  private readonly view: View;
  private readonly layer: ToolLayer;
  private known: { given: unknown; options: ToolOptions } | undefined;
  private isShowing = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly addStyles: () => void,
  ) {
    const view = (this.view = workspace.view);
    this.layer = new ToolLayer(view, () => {
      view.layers.surface.focus({ preventScroll: true });
      workspace.extensions.run('delete');
    });
    view.afterPass.push(() => this.draw());
    workspace.alongWithMoves.push((moves) => {
      const [node] = moves.keys();
      view.scene.update();
      const edge = moves.size === 1 && edgeUnder(view, node!);
      if (edge) splice(view, edge, node!);
    });
  }

  /** The gesture that a press turns into, if it is a tool's. */
  gestureFor(target: Target, start: Pointer, down: PointerEvent): Gesture | undefined {
    const { workspace, options, selected } = this;
    const handle = this.layer.handleAmong(target.inside);
    if (handle && selected) {
      const { kind, index } = handle;
      if (kind === 'end') return new Reconnect(workspace, selected, ENDS[index]!, start);
      if (kind === 'segment') return dragSegment(workspace, selected, start, options.segments!, index);
      return dragWaypoint(workspace, selected, start, options.waypoints!, kind === 'waypoint' ? index : undefined);
    }
    const edge = target.item;
    // A finger that only passes over an edge is scrolling or panning.
    if (edge?.kind !== 'edge' || !this.isEditable(edge) || (down.pointerType === 'touch' && edge !== selected))
      return undefined;
    const label = labelUnder(target);
    if (label) return options.labels && dragLabel(workspace, edge, start, options.labels, label);
    const { waypoints } = options;
    const isFree = ENDS.every((end) => edge.record[end.node] === undefined);
    if (isFree && options.ends) return dragWhole(workspace, edge, start);
    const isAdding =
      waypoints &&
      waypoints.addable !== false &&
      (waypoints.modifier ? down[`${waypoints.modifier}Key`] : !down.shiftKey);
    return isAdding && edge === selected ? dragWaypoint(workspace, edge, start, waypoints) : undefined;
  }

  band(start: Pointer): Gesture {
    this.addStyles();
    return new Band(this.view, start);
  }

  /** Whether a press is on a handle, and so is no click on the canvas. */
  isOnHandle({ inside }: Target): boolean {
    return !!this.layer.handleAmong(inside);
  }

  /** Removes the waypoint that is double-clicked, or else edits a label. */
  doubleClick(target: Target, point: Point): void {
    const { options, selected } = this;
    const handle = selected && this.layer.handleAmong(target.inside);
    if (handle && this.removeWaypoints(selected, handle)) return;
    const item = handle ? selected : target.item;
    if (
      !item ||
      !options.editor ||
      !this.isEditable(item) ||
      target.port !== undefined ||
      handle?.kind === 'end' ||
      handle?.kind === 'waypoint'
    )
      return;
    this.addStyles();
    editLabel(
      this.workspace,
      item,
      handle ? { item, element: this.view.bindings.elementOf(item.id), inside: [] } : target,
      point,
      options.editor.addable !== false,
    );
  }

  dropAt(point: Point, end: EndFields): Patch | undefined {
    return looseEndAt(this.view, point, end);
  }

  private get options(): ToolOptions {
    const { host } = this.view;
    const given = host.settings.edgeTools;
    if (this.known && this.known.given === given) return this.known.options;
    try {
      this.known = { given, options: readToolOptions(given) };
    } catch (error) {
      host.report({ code: 'invalid-option', message: `<flow-canvas>: in edge-tools, ${messageOf(error)}.` });
      this.known = { given, options: readToolOptions() };
    }
    return this.known.options;
  }

  /** The edge that has the tools: the one thing selected. */
  private get selected(): SceneEdge | undefined {
    const { selection, scene } = this.view;
    const edge = selection.size === 1 ? scene.edges.get(selection.all()[0]!) : undefined;
    return edge && this.isEditable(edge) ? edge : undefined;
  }

  private isEditable({ record, hidden }: NonNullable<Target['item']>): boolean {
    return !hidden && !record.locked && !this.view.host.settings.readonly;
  }

  /** Removes a handle's waypoint, or those that hold its segment. Returns whether there were any. */
  private removeWaypoints(edge: SceneEdge, { kind, index }: Handle): boolean {
    const { ledger, scene } = this.view;
    const all = edge.record.waypoints ?? [];
    const segment = kind === 'segment' && new Polyline(scene.routeOf(edge).points!.slice(index, index + 2));
    const waypoints = all.filter((point, at) =>
      segment ? distance(segment.nearest(point), point) > 0.5 : kind !== 'waypoint' || at !== index,
    );
    if (waypoints.length === all.length || this.options.waypoints?.removable === false) return false;
    this.workspace.attempt(() => ledger.transact('reshape', () => update(ledger, 'edge', edge.id, { waypoints })));
    return true;
  }

  private picture(): ToolPicture | undefined {
    const { view, options, selected } = this;
    const { scene, camera, selection, bindings } = view;
    const node = selection.size === 1 ? scene.nodes.get(selection.all()[0]!) : undefined;
    const under = node && edgeUnder(view, node);
    if (under) return splice(view, under, node) ? { splice: scene.routeOf(under).path } : undefined;
    if (!selected) return undefined;
    const element = bindings.elementOf(selected.id);
    const guests = [
      ...(element?.querySelectorAll('flow-edge-label') ?? []),
      ...(element?.shadowRoot?.querySelectorAll('.label:has(slot)') ?? []),
    ];
    const { handles, button } = handlesOf(
      scene,
      selected,
      options,
      camera.viewport.zoom,
      guests.map((each) => camera.clientToDiagram(centerOf(each.getBoundingClientRect()))),
    );
    const boundary =
      options.boundary && inflate(scene.routeOf(selected).path.flatten().bounds(), options.boundary.padding ?? 10);
    return { handles, boundary, button };
  }

  private draw(): boolean {
    const picture = this.picture();
    if (picture) this.addStyles();
    if (picture ?? this.isShowing) this.layer.show(picture ?? {});
    this.isShowing = !!picture;
    return false;
  }
}
