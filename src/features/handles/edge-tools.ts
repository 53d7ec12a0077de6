import { centerOf, distance, inflate, type Point } from '../../core/geometry/box.js';
import { Polyline } from '../../core/geometry/path.js';
import { messageOf } from '../../core/model/errors.js';
import { update } from '../../core/model/operations.js';
import { ENDS } from '../../core/model/records.js';
import type { SceneEdge, SceneItem } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import type { Target } from '../../core/input/targets.js';
import type { Gesture, Pointer, InputContext } from '../../core/input/input-context.js';
import { handlesOf, type Handle } from './edge-handles.js';
import { editLabel } from './label-editor.js';
import { dragLabel, labelUnder } from './move-label.js';
import { readToolOptions, type ToolOptions } from './edge-options.js';
import { Reconnect } from '../../core/input/gestures/reconnect.js';
import { dragSegment, dragWaypoint, dragWhole } from './reshape.js';
import type { ToolPicture } from '../../core/input/tools/tool-layer.js';

/** The tools that `edge-tools` names: the handles on an edge, the drags on it, and the label editor. */
export class EdgeHandles {
  private readonly view: View;
  private known: { given: unknown; options: ToolOptions } | undefined;

  constructor(private readonly input: InputContext) {
    this.view = input.view;
  }

  gestureOfHandle(edge: SceneEdge, { kind, index }: Handle, start: Pointer): Gesture {
    const { input, options } = this;
    if (kind === 'end') return new Reconnect(input, edge, ENDS[index]!, start);
    if (kind === 'segment') return dragSegment(input, edge, start, options.segments!, index);
    return dragWaypoint(input, edge, start, options.waypoints!, kind === 'waypoint' ? index : undefined);
  }

  /** The gesture that a press on an edge itself turns into, if any. */
  gestureOn(edge: SceneEdge, target: Target, start: Pointer, down: PointerEvent): Gesture | undefined {
    const { input, options } = this;
    const isSelected = this.view.selection.size === 1 && this.view.selection.has(edge.id);
    // A finger that only passes over an edge is scrolling or panning.
    if (!this.isEditable(edge) || (down.pointerType === 'touch' && !isSelected)) return undefined;
    const label = labelUnder(target);
    if (label) return options.labels && dragLabel(input, edge, start, options.labels, label);
    const { waypoints } = options;
    const isFree = ENDS.every((end) => edge.record[end.node] === undefined);
    if (isFree && options.ends) return dragWhole(input, edge, start);
    const isAdding =
      waypoints &&
      waypoints.addable !== false &&
      (waypoints.modifier ? down[`${waypoints.modifier}Key`] : !down.shiftKey);
    return isAdding && isSelected ? dragWaypoint(input, edge, start, waypoints) : undefined;
  }

  /** Removes the waypoint that is double-clicked, or else edits a label. */
  doubleClickHandle(edge: SceneEdge, handle: Handle, point: Point): void {
    if (this.removeWaypoints(edge, handle) || handle.kind === 'end' || handle.kind === 'waypoint') return;
    this.edit({ item: edge, element: this.view.bindings.elementOf(edge.id), inside: [] }, point);
  }

  canEdit(item: SceneItem): boolean {
    return !!this.options.editor && this.isEditable(item);
  }

  edit(target: Target, point: Point): void {
    const { item, port } = target;
    if (item && port === undefined && this.canEdit(item))
      editLabel(this.input, item, target, point, this.options.editor!.addable !== false);
  }

  pictureOf(selected: SceneEdge): ToolPicture | undefined {
    const { options } = this;
    const { scene, camera, bindings } = this.view;
    if (!this.isEditable(selected)) return undefined;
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
    return {
      handles,
      boundary,
      button: this.view.host.settings.allows('delete', selected) ? button : undefined,
      removes: 'edge',
    };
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

  private isEditable({ record, hidden }: SceneItem): boolean {
    return !hidden && !record.locked && !this.view.host.settings.readonly;
  }

  /** Removes a handle's waypoint, or those that hold its segment. Returns whether there were any. */
  private removeWaypoints(edge: SceneEdge, { kind, index }: Handle): boolean {
    const { transactions, scene } = this.view;
    const all = edge.record.waypoints ?? [];
    const segment = kind === 'segment' && new Polyline(scene.routeOf(edge).points!.slice(index, index + 2));
    const waypoints = all.filter((point, at) =>
      segment ? distance(segment.nearest(point), point) > 0.5 : kind !== 'waypoint' || at !== index,
    );
    if (waypoints.length === all.length || this.options.waypoints?.removable === false) return false;
    this.input.attempt(() =>
      transactions.transact('reshape', () => update(transactions, 'edge', edge.id, { waypoints })),
    );
    return true;
  }
}
