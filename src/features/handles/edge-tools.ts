import {
  centerOf,
  distance,
  hasFreeEnds,
  inflate,
  messageOf,
  type Box,
  type DrawnEdge,
  type DrawnItem,
  type ExtensionContext,
  type Gesture,
  type Handle,
  type Point,
  type Pointer,
  type Press,
  type Waypoint,
} from '../../extend.js';
import { spotsOf, type EdgeSpot } from './edge-handles.js';
import { readToolOptions, type ToolOptions } from './edge-options.js';
import { editLabel } from './label-editor.js';
import { dragLabel, labelUnder } from './move-label.js';
import { dragSegment, dragWaypoint, dragWhole, holdsSegment, ownWaypointsOf } from './reshape.js';

/** How far from a label's middle a double click still means it, in screen pixels. */
const LABEL_REACH = 20;

/** Within this many screen pixels of a corner, a pointer is on it, however that is rounded. */
const ON_CORNER = 12;

/** The tools that `edge-tools` names: the handles on an edge, the drags on it, and the label editor. */
export class EdgeHandles {
  private known: { given: unknown; options: ToolOptions } | undefined;
  /** The gesture under way on an edge, and the handle that it was started by. */
  private held: { edge: DrawnEdge; spot?: EdgeSpot } | undefined;

  constructor(private readonly context: ExtensionContext) {
    const letGo = ({ target, detail }: CustomEvent<{ ids: readonly string[] }>): void => {
      if (target !== context.canvas || !this.held || !detail.ids.includes(this.held.edge.id)) return;
      this.held = undefined;
      context.view.requestFrame();
    };
    context.canvas.addEventListener('flow-gesture-end', letGo, { signal: context.signal });
  }

  handlesOf(edge: DrawnEdge): Handle[] {
    const held = this.held?.edge === edge ? this.held.spot : undefined;
    // While an end is on its way the route is a passing one, and its other handles would only hide where it may land.
    const isShown = ({ kind, index }: EdgeSpot): boolean =>
      held?.kind !== 'end' || (kind === 'end' && index === held.index);
    return (this.spotsOf(edge)?.handles ?? []).filter(isShown).map((spot) => ({
      ...spot,
      start: (pointer) => this.hold(this.gestureOfHandle(edge, spot, pointer), edge, spot),
      doubleClick: ({ diagram }) => this.doubleClickHandle(edge, spot, diagram),
    }));
  }

  /** Where its remove button goes, if it has one. */
  buttonOf(edge: DrawnEdge): Point | undefined {
    return this.held?.edge !== edge && this.context.input.allows('delete', edge)
      ? this.spotsOf(edge)?.button
      : undefined;
  }

  boundaryOf(edge: DrawnEdge): Box | undefined {
    const { boundary } = this.options;
    if (!boundary || !this.isEditable(edge)) return undefined;
    return inflate(this.context.scene.routeOf(edge).path.flatten().bounds(), boundary.padding ?? 10);
  }

  /** The gesture that a press on an edge itself turns into, if any. */
  gestureOn(edge: DrawnEdge, start: Press): Gesture | undefined {
    return this.hold(this.gestureOfPress(edge, start), edge);
  }

  canEdit(item: DrawnItem): boolean {
    return !!this.options.editor && this.isEditable(item);
  }

  /** `inside` are the elements under the pointer, which say which text is meant. */
  edit(item: DrawnItem, inside: readonly Element[], point: Point): void {
    if (this.canEdit(item)) editLabel(this.context, item, inside, point, this.options.editor!.addable !== false);
  }

  /** Removes the bend that is double-clicked, or else edits a text. */
  doubleClick(item: DrawnItem, inside: readonly Element[], point: Point): void {
    // A double click goes into a subgraph.
    if (item.kind === 'node' && item.inside !== undefined) return;
    const isOnLine = item.kind === 'edge' && !labelUnder(inside, this.context.view.elementOf(item.id));
    if (!isOnLine) this.edit(item, inside, point);
    else if (!this.releaseCorner(item, point)) this.edit(item, this.labelsNear(item, point), point);
  }

  /** Far out a label is too small to hit, and a near miss must not add a second one on top of it. The nearest is first. */
  private labelsNear(edge: DrawnEdge, point: Point): Element[] {
    const { canvas, view } = this.context;
    const client = canvas.toClientPoint(point);
    const away = (label: Element): number => distance(centerOf(label.getBoundingClientRect()), client);
    const labels = view.elementOf(edge.id)?.shadowRoot?.querySelectorAll('[part=label]') ?? [];
    return [...labels].filter((label) => away(label) <= LABEL_REACH).sort((a, b) => away(a) - away(b));
  }

  private hold(gesture: Gesture | undefined, edge: DrawnEdge, spot?: EdgeSpot): Gesture | undefined {
    if (gesture) this.held = { edge, spot };
    return gesture;
  }

  private gestureOfPress(edge: DrawnEdge, start: Press): Gesture | undefined {
    const { context, options } = this;
    const { event: down } = start;
    const isSelected = context.input.onlySelected === edge;
    // A finger that only passes over an edge is scrolling or panning.
    if (!this.isEditable(edge) || (down.pointerType === 'touch' && !isSelected)) return undefined;
    const label = labelUnder(start.elements, context.view.elementOf(edge.id));
    if (label) return options.labels && dragLabel(context, edge, start, options.labels, label);
    const { waypoints } = options;
    if (hasFreeEnds(edge.record) && options.ends) return dragWhole(context, edge, start);
    const isAdding =
      waypoints &&
      waypoints.addable !== false &&
      (waypoints.modifier ? down[`${waypoints.modifier}Key`] : !down.shiftKey);
    return isAdding && isSelected ? dragWaypoint(context, edge, start, waypoints) : undefined;
  }

  private gestureOfHandle(edge: DrawnEdge, { kind, index }: EdgeSpot, start: Pointer): Gesture {
    const { context, options } = this;
    if (kind === 'end') return context.input.startReconnect(edge, index ? 'target' : 'source', start);
    if (kind === 'segment') return dragSegment(context, edge, start, options.segments!, index);
    return dragWaypoint(context, edge, start, options.waypoints!, kind === 'waypoint' ? index : undefined);
  }

  /** Removes the waypoint that is double-clicked, or else edits a label. */
  private doubleClickHandle(edge: DrawnEdge, { kind, index }: EdgeSpot, point: Point): void {
    if (kind === 'waypoint') this.removeWaypoints(edge, (_, at) => at === index);
    else if (kind === 'new-waypoint' || (kind === 'segment' && !this.releaseSegments(edge, [index])))
      this.edit(edge, [], point);
  }

  private spotsOf(edge: DrawnEdge): ReturnType<typeof spotsOf> | undefined {
    if (!this.isEditable(edge)) return undefined;
    const { scene, view, canvas } = this.context;
    const element = view.elementOf(edge.id);
    const htmlLabels = [
      ...(element?.querySelectorAll('flow-edge-label') ?? []),
      ...(element?.shadowRoot?.querySelectorAll('.label:has(slot)') ?? []),
    ].map((each) => canvas.toDiagramPoint(centerOf(each.getBoundingClientRect())));
    return spotsOf(scene, edge, this.options, view.viewport.zoom, htmlLabels);
  }

  private get options(): ToolOptions {
    const given = this.context.canvas.edgeTools;
    if (this.known && this.known.given === given) return this.known.options;
    try {
      this.known = { given, options: readToolOptions(given) };
    } catch (error) {
      this.context.report({ code: 'invalid-option', message: `<flow-canvas>: in edge-tools, ${messageOf(error)}.` });
      this.known = { given, options: readToolOptions() };
    }
    return this.known.options;
  }

  private isEditable({ kind, id, record, hidden }: DrawnItem): boolean {
    const { graph, canvas, input } = this.context;
    // The short line that stands for an edge from outside a subgraph is not that edge's route.
    const isStub = kind === 'edge' && graph.scopeOf(id) !== canvas.scope;
    return !hidden && !record.locked && !input.isReadonly && !isStub;
  }

  /** Removes the waypoints that hold any of these pieces of an orthogonal route. Returns whether there were any. */
  private releaseSegments(edge: DrawnEdge, indexes: readonly number[]): boolean {
    const points = this.context.scene.routeOf(edge).points!;
    return this.removeWaypoints(edge, (waypoint) => indexes.some((index) => holdsSegment(waypoint, points, index)));
  }

  /** Lets go of the two pieces that meet in the corner at a diagram point. Returns whether a person had put them there. */
  private releaseCorner(edge: DrawnEdge, point: Point): boolean {
    const { scene, view } = this.context;
    const { isOrthogonal, points = [] } = scene.routeOf(edge);
    if (!isOrthogonal || !this.options.segments || !this.isEditable(edge)) return false;
    const before = points.slice(1, -1).findIndex((corner) => distance(corner, point) * view.viewport.zoom <= ON_CORNER);
    return before >= 0 && this.releaseSegments(edge, [before, before + 1]);
  }

  /** Returns whether there were any to remove. */
  private removeWaypoints(edge: DrawnEdge, isMeant: (waypoint: Waypoint, index: number) => boolean): boolean {
    const { graph, attempt } = this.context;
    const all = ownWaypointsOf(this.context.scene, edge);
    const waypoints = all.filter((waypoint, index) => !isMeant(waypoint, index));
    if (waypoints.length === all.length || this.options.waypoints?.removable === false) return false;
    attempt('reshape', () => graph.updateEdge(edge.id, { waypoints }));
    return true;
  }
}
