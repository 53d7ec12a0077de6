import { centerOf, RADIANS, type Point } from '../../geometry/box.js';
import type { NodeRecord } from '../../model/records.js';
import { INK_MARGIN } from '../../scene/hit-test.js';
import type { SceneEdge, SceneItem, SceneNode } from '../../scene/items.js';
import { PORT_RADIUS } from '../../scene/ports.js';
import { arrowheadsOf, dashesOf, DEFAULT_EDGE_WIDTH } from '../../scene/routes.js';
import type { RenderState } from '../host.js';
import { lookOfStatus, MARK, markDrawingOf } from '../marks.js';
import { tokens } from '../tokens.js';
import { paintDrawing } from './paint-drawing.js';
import { paintMarks } from './paint-marks.js';
import type { Palette } from './palette.js';
import { trace, type PathSink } from './path-sink.js';

/** The zoom from which each detail is big enough to see. */
const CURVES_FROM = 0.07;
const BORDERS_FROM = 0.08;
const TRIM_FROM = 0.2;
/** Text smaller than this, in device pixels, cannot be read, and a bar stands in for it. */
const SMALLEST_TEXT = 5;

// The default card's measures, so that nothing shifts when elements take over.
const CARD = { radius: 10, padding: 16, labelSize: 14, labelLine: 20, descriptionSize: 12, descriptionLine: 18 };
const EDGE_LABEL = { size: 11.5, padding: 7, height: 18 };

/** A pen whose points count from `origin`. */
function penAt(pen: PathSink, { x, y }: Point): PathSink {
  return {
    moveTo: (a, b) => pen.moveTo(x + a, y + b),
    lineTo: (a, b) => pen.lineTo(x + a, y + b),
    bezierCurveTo: (a, b, c, d, e, f) => pen.bezierCurveTo(x + a, y + b, x + c, y + d, x + e, y + f),
  };
}

/** Paints nodes and edges on a 2D canvas whose transform is set to diagram coordinates. */
export class ItemPainter {
  /** One device pixel, in diagram units. */
  private readonly pixel: number;
  // Setting a colour on a context costs a parse, even if it is the same.
  private fill = '';
  private stroke = '';

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly zoom: number,
    density: number,
    private readonly renderState: RenderState,
    private readonly palette: Palette,
    private readonly titleOf: (node: NodeRecord) => string,
  ) {
    this.pixel = 1 / (zoom * density);
    context.textBaseline = 'middle';
  }

  paint(item: SceneItem, isHovered = false): void {
    const isSelected = this.renderState.isSelected(item);
    if (item.kind === 'edge') this.edge(item, isSelected, isHovered);
    else this.node(item, isSelected || this.renderState.roleOf(item) === 'target', isHovered);
    const { scene } = this.renderState;
    const marks = scene.marks.size && this.zoom >= BORDERS_FROM ? markDrawingOf(scene, item) : undefined;
    if (marks) paintMarks(this.context, this.palette, item, marks, this.zoom, this.isLegible(MARK.fontSize));
  }

  /** Where a mark would be too small to see, the whole item takes its status's colour. */
  private statusColorOf({ id }: SceneItem): string | undefined {
    const { marks } = this.renderState.scene;
    const status = marks.size && this.zoom < BORDERS_FROM ? marks.get(id)?.status : undefined;
    return status && this.palette.edge(lookOfStatus(status).color);
  }

  private edge(edge: SceneEdge, isSelected: boolean, isHovered: boolean): void {
    const { context, palette } = this;
    const { record, source, target } = edge;
    const color =
      isHovered && !isSelected
        ? palette.token('text')
        : isSelected
          ? palette.token('accent')
          : (this.statusColorOf(edge) ?? palette.edge(record.color));
    this.setStroke(color);
    // Lines no wider than a pixel are by far the quickest to draw. Thinner than this they would fade away.
    context.lineWidth = Math.max(record.width ?? DEFAULT_EDGE_WIDTH, this.pixel * (isSelected || isHovered ? 1 : 0.45));
    context.beginPath();
    if (this.zoom < CURVES_FROM && source && target && edge.bounds === edge) {
      context.moveTo(source.x + source.width / 2, source.y + source.height / 2);
      context.lineTo(target.x + target.width / 2, target.y + target.height / 2);
      return context.stroke();
    }
    const route = this.renderState.scene.routeOf(edge, false);
    const drawing = this.zoom < TRIM_FROM ? undefined : this.renderState.scene.router?.drawingOf(edge, route);
    if (drawing) {
      paintDrawing(context, drawing, record, route, (own) =>
        own && !isSelected && !isHovered ? palette.edge(own) : color,
      );
      for (const label of drawing.labels)
        if (label.text) this.edgeLabel(label.text, label, label.baseline ? 0 : label.angle);
      return;
    }
    trace(route.path, context);
    if (this.zoom < TRIM_FROM) return context.stroke();

    context.lineCap = record.stroke ? 'round' : 'butt';
    context.setLineDash(dashesOf(record));
    context.stroke();
    context.setLineDash([]);
    context.beginPath();
    for (const marker of arrowheadsOf(record, route)) {
      trace(marker, context);
      context.closePath();
    }
    this.setFill(color);
    context.fill();
    context.stroke();
    if (record.label) this.edgeLabel(record.label, route.path.flatten().pointAt(route.path.flatten().length / 2), 0);
  }

  private edgeLabel(text: string, { x, y }: Point, angle: number): void {
    const { context, palette } = this;
    if (!this.isLegible(EDGE_LABEL.size)) return;
    const upright = this.turn({ x, y }, angle);
    context.font = `500 ${EDGE_LABEL.size}px ${palette.fontFamily}`;
    const shown = this.shorten(text, 206);
    const width = context.measureText(shown).width + EDGE_LABEL.padding * 2;
    context.beginPath();
    context.roundRect(x - width / 2, y - EDGE_LABEL.height / 2, width, EDGE_LABEL.height, EDGE_LABEL.height / 2);
    this.fillWithRing(palette.token('node'), palette.token('nodeBorder'), 1);
    this.setFill(palette.token('muted'));
    context.textAlign = 'center';
    context.fillText(shown, x, y);
    if (upright) context.setTransform(upright);
  }

  /** Turns what is painted next about a point. Gives the transform to go back to, if it did. */
  private turn({ x, y }: Point, degrees: number): DOMMatrix | undefined {
    if (!degrees) return undefined;
    const { context } = this;
    const upright = context.getTransform();
    context.translate(x, y);
    context.rotate(degrees * RADIANS);
    context.translate(-x, -y);
    return upright;
  }

  private node(node: SceneNode, isSelected: boolean, isHovered: boolean): void {
    const { context, palette, pixel } = this;
    const { x, y, width, height, record } = node;
    if (node.outline?.lineWidth !== undefined) return this.ink(node, node.outline.lineWidth, isSelected, isHovered);
    const status = isSelected ? undefined : this.statusColorOf(node);
    const own = isSelected ? palette.selected(record.color) : palette.node(record.color);
    const colors = status ? { fill: status, border: status, speck: status } : own;
    const isSpeck = this.zoom < BORDERS_FROM && Math.min(width, height) < pixel * 8;
    if (isSpeck && !isHovered && !node.angle) {
      this.setFill(colors.speck);
      return context.fillRect(x, y, Math.max(width, pixel), Math.max(height, pixel));
    }

    const upright = this.turn(centerOf(node), node.angle);
    const pen = penAt(context, node);
    context.beginPath();
    if (node.outline) trace(node.outline.path, pen);
    else if (CARD.radius > pixel) context.roundRect(x, y, width, height, CARD.radius);
    else context.rect(x, y, width, height);
    const border =
      isHovered && !isSelected ? palette.token('muted') : this.zoom < TRIM_FROM ? colors.speck : colors.border;
    if (isSelected || isHovered) this.fillWithRing(colors.fill, border, Math.max(2, pixel * 1.5));
    else if (record.shape !== 'text') this.fillWithRing(colors.fill, border, 1);
    if (node.outline?.details?.length) {
      context.beginPath();
      for (const detail of node.outline.details) trace(detail, pen);
      context.lineWidth = Math.max(1, pixel * 0.7);
      context.stroke();
    }
    if (!isSpeck) this.nodeText(node);
    if (this.zoom >= TRIM_FROM || isHovered)
      this.ports(node, isHovered ? Math.max(PORT_RADIUS, 2.5 / this.zoom) : PORT_RADIUS);
    if (upright) context.setTransform(upright);
  }

  private ink(node: SceneNode, width: number, isSelected: boolean, isHovered: boolean): void {
    const { context, palette, pixel } = this;
    const { color = tokens.text, stroke } = node.record;
    context.save();
    this.turn(centerOf(node), node.angle);
    context.lineCap = context.lineJoin = 'round';
    context.beginPath();
    trace(node.outline!.path, penAt(context, node));
    if (isSelected || isHovered) {
      context.strokeStyle = palette.token('accent');
      context.globalAlpha = isSelected ? 0.3 : 0.12;
      context.lineWidth = width + Math.max(INK_MARGIN * 2, pixel * 4);
      context.stroke();
      context.globalAlpha = 1;
    }
    context.strokeStyle = palette.edge(color);
    context.lineWidth = Math.max(width, pixel);
    context.setLineDash(dashesOf({ stroke, width }));
    context.stroke();
    context.restore();
    if (this.zoom >= BORDERS_FROM) this.nodeText(node);
  }

  private nodeText(node: SceneNode): void {
    const { palette } = this;
    const { description, fontSize, labelPosition } = node.record;
    const label = this.titleOf(node.record);
    const isContainer = this.renderState.scene.store.hasChildren(node.id) || labelPosition === 'corner';
    const inner = node.outline?.room;
    const isCentered = !!inner || !(description || isContainer || this.renderState.hasTypedContent(node));
    const room = inner ? node.width * inner.width : node.width - CARD.padding * 2;
    const textHeight = (label ? CARD.labelLine : 0) + (description ? CARD.descriptionLine : 0);
    const middle = centerOf(inner ?? { x: 0, y: 0, width: 1, height: 1 });
    let top = node.y + (isContainer ? 12 : node.height * middle.y - textHeight / 2);
    const x = node.x + (isCentered ? node.width * middle.x : CARD.padding);
    const line = (text: string, weight: number, size: number, lineHeight: number, color: string): void => {
      const { context } = this;
      const y = (top += lineHeight) - lineHeight / 2;
      this.setFill(color);
      if (this.isLegible(size)) {
        context.font = `${weight} ${size}px ${palette.fontFamily}`;
        context.textAlign = isCentered ? 'center' : 'left';
        return context.fillText(this.shorten(text, room + 2), x, y);
      }
      const length = Math.min(text.length * size * 0.52, room);
      context.globalAlpha = 0.35;
      context.fillRect(isCentered ? x - length / 2 : x, y - size / 4, length, size / 2);
      context.globalAlpha = 1;
    };
    if (room <= 0) return;
    if (label) line(label, 600, fontSize ?? CARD.labelSize, CARD.labelLine, palette.token('text'));
    if (description) line(description, 400, CARD.descriptionSize, CARD.descriptionLine, palette.token('muted'));
  }

  private ports(node: SceneNode, radius: number): void {
    const { context, palette } = this;
    for (const port of this.renderState.scene.portsOf(node)) {
      const role = this.renderState.roleOf(node, port.record.name);
      context.beginPath();
      context.arc(node.x + port.x, node.y + port.y, radius - 1.5, 0, Math.PI * 2);
      this.fillWithRing(palette.token(role === 'target' ? 'accent' : 'node'), palette.token('edge'), 1.5);
    }
  }

  /** Fills the current path, with a ring of this width just outside it. */
  private fillWithRing(fill: string, ring: string, width: number): void {
    const { context, pixel } = this;
    this.setFill(fill);
    this.setStroke(ring);
    const isHairline = width <= pixel;
    context.lineWidth = isHairline ? Math.max(width, pixel * 0.7) : width * 2;
    if (!isHairline) context.stroke();
    context.fill();
    if (isHairline) context.stroke();
  }

  private isLegible(size: number): boolean {
    return size / this.pixel >= SMALLEST_TEXT;
  }

  private shorten(text: string, room: number): string {
    const [line] = text.slice(0, 200).split('\n') as [string];
    const { width } = this.context.measureText(line);
    return width <= room ? line : `${line.slice(0, Math.max(Math.floor((line.length * room) / width) - 2, 0))}…`;
  }

  private setFill(color: string): void {
    if (this.fill !== color) this.context.fillStyle = this.fill = color;
  }

  private setStroke(color: string): void {
    if (this.stroke !== color) this.context.strokeStyle = this.stroke = color;
  }
}
