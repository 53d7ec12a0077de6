import { centerOf, clamp, RADIANS, type Point } from '../../geometry/box.js';
import type { NodeRecord } from '../../model/records.js';
import { guessing } from '../../scene/environment.js';
import { INK_MARGIN } from '../../scene/hit-test.js';
import type { SceneEdge, SceneItem, SceneNode } from '../../scene/items.js';
import { EDGE_LABEL, edgeLabelDrawingOf, portLabelDrawingOf, type LabelDrawing } from '../../scene/label-drawing.js';
import { drawingOf, type DrawnShape, type NodeDrawing } from '../../scene/node-drawing.js';
import { inputOf, type DrawingSource } from '../../scene/node-style.js';
import { dotsOf, PORT_RADIUS } from '../../scene/ports.js';
import { arrowheadsOf, dashesOf, DEFAULT_EDGE_WIDTH } from '../../scene/routes.js';
import { mixColors, tokens } from '../../scene/tokens.js';
import type { RenderState } from '../host.js';
import { lookOfStatus, MARK, markDrawingOf } from '../marks.js';
import { NodePlayer, SMALLEST_TEXT } from './node-player.js';
import { paintDrawing } from './paint-drawing.js';
import { paintMarks } from './paint-marks.js';
import { SPECK, type Palette } from './palette.js';
import { trace } from './path-sink.js';

/** The zoom from which each detail is big enough to see. */
const CURVES_FROM = 0.07;
const BORDERS_FROM = 0.08;
const TRIM_FROM = 0.2;

/** Paints nodes and edges on a 2D canvas whose transform is set to diagram coordinates. */
export class ItemPainter {
  /** One device pixel, in diagram units. */
  private readonly pixel: number;
  private readonly player: NodePlayer;
  private readonly source: DrawingSource;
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
    this.player = new NodePlayer(context, palette, this.pixel, this);
    const { store, nodes, environment } = renderState.scene;
    // Measuring text takes longer than painting it, and a bar that stands in for text needs no exact width.
    this.source = {
      store,
      nodes,
      environment: this.isLegible(environment.fontSize) ? environment : guessing(environment),
    };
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
    const { environment } = this.renderState.scene;
    const route = this.renderState.scene.routeOf(edge, false);
    const drawing = this.zoom < TRIM_FROM ? undefined : this.renderState.scene.router?.drawingOf(edge, route);
    if (drawing) {
      paintDrawing(
        context,
        drawing,
        record,
        route,
        (own) => (own && !isSelected && !isHovered ? palette.edge(own) : color),
        isSelected || isHovered,
      );
      for (const label of this.showsLabels ? drawing.labels : [])
        if (label.text) this.label(edgeLabelDrawingOf(label, environment));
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
    if (!record.label || !this.showsLabels) return;
    const line = route.path.flatten();
    this.label(edgeLabelDrawingOf({ ...line.pointAt(line.length / 2), angle: 0, text: record.label }, environment));
  }

  /** Whether those of edges and ports are large enough to read. */
  private get showsLabels(): boolean {
    return this.isLegible(EDGE_LABEL.size);
  }

  private label(drawing: LabelDrawing): void {
    const upright = this.turn(drawing.pivot, drawing.angle);
    this.player.parts(drawing);
    if (upright) this.context.setTransform(upright);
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
    const { context, palette, pixel, player } = this;
    const { x, y, width, height, record, outline } = node;
    const status = isSelected ? undefined : this.statusColorOf(node);
    const isSpeck = this.zoom < BORDERS_FROM && Math.min(width, height) < pixel * 8;
    if (isSpeck && !isHovered && !node.angle && outline?.lineWidth === undefined) {
      this.setFill(isSelected ? palette.token('accent') : (status ?? palette.speck(record)));
      return context.fillRect(x, y, Math.max(width, pixel), Math.max(height, pixel));
    }

    const { scene } = this.renderState;
    const content = this.renderState.hasTypedContent(node) || !(record.label ?? record.description);
    const title = content ? this.titleOf(record) : '';
    const drawing = drawingOf(this.source, node, inputOf(scene, node, title ? { title } : undefined));
    const image = drawing.image === undefined ? undefined : palette.thumbnails.of(drawing.image);
    const upright = this.turn(centerOf(node), node.angle);
    context.translate(x, y);
    context.globalAlpha = drawing.paint.opacity;
    for (const shape of drawing.under) player.shape(shape);
    for (const shape of this.bodyOf(node, drawing, isSelected, isHovered))
      player.shape(status ? { ...shape, fill: status } : shape);
    if (image) player.image(image, drawing.body, node);
    player.parts(drawing.details);
    // A lane's header and lines cover the ring on its body.
    if (node.laneHeader && isSelected)
      player.shape({ ...this.bodyOf(node, drawing, true, false)[0]!, fill: undefined });
    const level = drawing.textPivot && this.turn(drawing.textPivot, -90);
    if (!isSpeck) player.parts(drawing.text);
    if (level) context.setTransform(level);
    for (const port of this.showsLabels && record.ports ? scene.portsOf(node) : [])
      if (port.record.label) this.label(portLabelDrawingOf(node, port, scene.environment));
    context.globalAlpha = 1;
    context.translate(-x, -y);
    if (this.zoom >= TRIM_FROM || isHovered)
      this.ports(node, isHovered ? Math.max(PORT_RADIUS, 2.5 / this.zoom) : PORT_RADIUS, isHovered);
    if (upright) context.setTransform(upright);
  }

  /** A node's body, with what shows that it is selected or hovered. */
  private bodyOf(
    { outline }: SceneNode,
    { body, paint }: NodeDrawing,
    isSelected: boolean,
    isHovered: boolean,
  ): DrawnShape[] {
    const { form, stroke } = body;
    const isInk = outline?.lineWidth !== undefined;
    if (!isSelected && !isHovered) {
      // A plain card's border is too pale to be seen when it is thinner than a pixel.
      const isPale = this.zoom < TRIM_FROM && !paint.isExact && !paint.tint && !isInk && !!stroke;
      return [isPale ? { ...body, stroke: { color: SPECK, width: 1 } } : body];
    }
    const ring = { color: isSelected ? tokens.accent : tokens.muted, width: Math.max(2, this.pixel * 1.5) };
    if (!paint.isExact && !isInk) return [{ ...body, stroke: ring }];
    const halo = isInk
      ? {
          color: mixColors(tokens.accent, isSelected ? 30 : 12, 'transparent'),
          width: Math.max(INK_MARGIN, this.pixel * 2),
        }
      : ring;
    return [{ form, stroke: { color: halo.color, width: (stroke?.width ?? 0) + halo.width * 2 } }, body];
  }

  private ports(node: SceneNode, radius: number, isHovered: boolean): void {
    const { context, palette } = this;
    // A schema has thousands of rows, so only the table under the pointer shows their dots.
    if (node.table && !node.record.ports && !isHovered) return;
    for (const port of this.renderState.scene.portsOf(node)) {
      const { row, twin } = port;
      if (row && (!isHovered || port.isHidden)) continue;
      const isTarget = this.renderState.roleOf(node, port.record.name) === 'target';
      if (row && isTarget) {
        const box = { ...row, x: node.x + row.x, y: node.y + row.y };
        this.player.shape({ form: { box, radius: 0 }, fill: mixColors(tokens.accent, 30, 'transparent') });
      }
      const typeColor = this.renderState.scene.typeTints.colorOf(port.record.dataType);
      const tint = typeColor && palette.edge(typeColor);
      const size = row ? clamp(row.height / 3, 2, radius) : radius;
      for (const { x, y } of row ? [port, twin ?? port] : dotsOf(port)) {
        context.beginPath();
        context.arc(node.x + x, node.y + y, size - 1.5, 0, Math.PI * 2);
        this.fillWithRing(
          isTarget ? palette.token('accent') : (tint ?? palette.token('node')),
          tint ?? palette.token('edge'),
          1.5,
        );
      }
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

  setFill(color: string): void {
    if (this.fill !== color) this.context.fillStyle = this.fill = color;
  }

  setStroke(color: string): void {
    if (this.stroke !== color) this.context.strokeStyle = this.stroke = color;
  }
}
