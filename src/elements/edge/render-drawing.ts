import { html, nothing, render, svg } from 'lit/html.js';
import { toPathData } from '../../core/geometry/path-data.js';
import type { EdgeRecord } from '../../core/model/records.js';
import { fullDrawingOf } from '../../core/scene/edges/edge-drawing.js';
import type { EdgeDrawing, DrawnLabel, DrawnMarker, DrawnStroke } from '../../core/scene/routing.js';
import { namedLabelPlace, labelPoseOn } from '../../core/scene/edges/labels.js';
import type { Route, SceneEdge } from '../../core/scene/items.js';
import { dashesOf } from '../../core/scene/routes.js';
import { directionOf } from '../../core/scene/text-direction.js';
import { familyOf } from '../../core/scene/typeset.js';
import type { EdgeElement, RenderState } from '../../core/view/host.js';
import { addSheet } from '../../core/view/added-sheets.js';
import type { FlowEdgeLabel } from '../edge-label/edge-label.js';
import { holdsContent } from '../../core/view/dom-tree.js';
import { clipPathOf } from './clip-path.js';
import { drawingStyles } from './drawing-styles.js';
import { flowWhileSeen } from './flowing.js';
import { HALO_MARGIN, HIT_MARGIN, zIndexOf } from './styles.js';

// Colours from the document go only into `color` and `stop-color`, which take nothing but a colour.

/** How fast dashes flow, in pixels a second. */
const FLOW_SPEED = 28;

function drawStroke({ role, paths, width, stroke, color }: DrawnStroke, kind: string | false): unknown {
  // prettier-ignore
  return svg`<path part=${role} class=${kind || nothing} d=${toPathData(paths)} color=${color ?? nothing}
    stroke-width=${width} stroke-dasharray=${dashesOf({ stroke, width }).join(' ') || nothing}></path>`;
}

function drawMarker({ x, y, angle, d, hollow, content, color, fill, isCovered }: DrawnMarker): unknown {
  const filling = d && fill ? svg`<path class="marker filling" d=${d} color=${fill}></path>` : nothing;
  const outline = d ? svg`<path class=${hollow || fill ? 'hollow' : 'marker'} d=${d}></path>` : nothing;
  // prettier-ignore
  return svg`<g part="marker" class=${isCovered ? 'covered' : nothing} stroke="currentColor" transform="translate(${x} ${y}) rotate(${angle})" color=${color ?? nothing}>${filling}${outline}${content}</g>`;
}

/** WebKit puts the letters of a right-to-left word on a path in the wrong order. */
function canBend(text: string): boolean {
  return !navigator.vendor.startsWith('Apple') || text.split(/\s/).every((word) => directionOf(word) === 'ltr');
}

function drawTextAlong({ key, text, color, baseline, along }: DrawnLabel): unknown {
  if (!canBend(text)) {
    const { x, y, heading } = labelPoseOn(baseline!.flatten(), { distance: `${along}px` });
    // prettier-ignore
    return svg`<text part="label" data-label=${key} color=${color ?? nothing} direction=${directionOf(text)}
      transform="translate(${x} ${y}) rotate(${heading})">${text}</text>`;
  }
  // prettier-ignore
  return svg`<defs><path id="along-${key}" d=${baseline!.toSvg()}></path></defs><text part="label" data-label=${key} color=${color ?? nothing} direction=${directionOf(text)}
    ><textPath href="#along-${key}" startOffset=${along}>${text}</textPath></text>`;
}

/** The ways that a label reaches from its corner. */
function cornerClassesOf({ corner }: DrawnLabel): string {
  return corner ? `bare ${corner.toward.x < 0 ? 'leftward' : ''} ${corner.toward.y < 0 ? 'upward' : ''}` : '';
}

/** An empty value leaves a property to the style sheet. */
function labelStyleOf({ look, color }: DrawnLabel): Partial<CSSStyleDeclaration> {
  return {
    color: (look ? look.color : color) ?? '',
    backgroundColor: look?.fill === 'none' ? 'transparent' : (look?.fill ?? ''),
    fontSize: look ? `${look.font.size}px` : '',
    fontWeight: String(look?.font.weight ?? ''),
    fontStyle: look?.font.isItalic ? 'italic' : '',
    fontFamily: look?.font.family ? familyOf(look.font, 'sans-serif') : '',
    maxWidth: look?.maxWidth ? `${look.maxWidth}px` : '',
    textAlign: look?.align ?? '',
  };
}

function drawGradient(colors: readonly string[], { source, target }: Route): unknown {
  const stops = colors.map(
    (color, index) => svg`<stop offset=${index / (colors.length - 1 || 1)} stop-color=${color}></stop>`,
  );
  // prettier-ignore
  return svg`<linearGradient id="gradient" gradientUnits="userSpaceOnUse" x1=${source.x} y1=${source.y} x2=${target.x} y2=${target.y}>${stops}</linearGradient>`;
}

function drawLines(record: EdgeRecord, route: Route, drawing: EdgeDrawing, isSelected: boolean): unknown {
  // Where only stubs are drawn, only they take the pointer.
  const line = record.stubs ? toPathData(drawing.strokes.flatMap(({ paths }) => paths)) : route.path.toSvg();
  return [
    record.gradient ? drawGradient(record.gradient, route) : nothing,
    isSelected ? svg`<path class="halo" d=${line} stroke-width=${drawing.breadth + HALO_MARGIN}></path>` : nothing,
    drawing.strokes.map((stroke) => drawStroke(stroke, !!record.gradient && stroke.role === 'path' && 'graded')),
    drawing.strokes.map((stroke) =>
      stroke.covered?.length ? drawStroke({ ...stroke, paths: stroke.covered }, 'covered') : nothing,
    ),
    drawing.markers.map(drawMarker),
    svg`<path class="hit" d=${line} stroke-width=${drawing.breadth + HIT_MARGIN}></path>`,
    drawing.labels.filter(({ baseline }) => baseline).map(drawTextAlong),
  ];
}

/** Draws an edge that is more than a line, arrowheads and a label. Returns whether this is such an edge. */
export function renderDrawing(element: EdgeElement, edge: SceneEdge, renderState: RenderState): boolean {
  const { record, layer } = edge;
  const route = renderState.scene.routeOf(edge);
  const htmlLabels = element.firstElementChild ? [...element.querySelectorAll<FlowEdgeLabel>('flow-edge-label')] : [];
  const drawing =
    renderState.scene.router!.drawingOf(edge, route) ?? (htmlLabels.length ? fullDrawingOf(record, route) : undefined);
  addSheet(element, drawing && drawingStyles);
  if (!drawing) return false;

  const root = element.shadowRoot!;
  const isTyped = element.isGenerated && renderState.hasTypedContent(edge);
  const hasContent = holdsContent(element, 'flow-edge-label');
  const textOf = ({ key, text, baseline }: DrawnLabel): string =>
    baseline || (isTyped && key === 'label') ? '' : text;
  const holdsSlot = ({ key }: DrawnLabel): boolean => key === 'label' && hasContent;
  const tags = drawing.labels.filter((label) => textOf(label) || holdsSlot(label));
  // prettier-ignore
  const drawTag = (label: DrawnLabel): unknown => html`<div class="spot ${label.look ? 'plain' : label.color ? 'tinted' : ''} ${cornerClassesOf(label)}"><div class="label" part="label" data-label=${label.key}><span class="text" dir="auto">${
    textOf(label)}</span>${holdsSlot(label) ? html`<slot></slot>` : nothing}</div></div>`;
  // prettier-ignore
  render(html`<svg aria-hidden=${drawing.labels.some(({ baseline }) => baseline) ? nothing : 'true'} stroke-width=${drawing.strokes.at(-1)!.width}>${
    drawLines(record, route, drawing, renderState.isSelected(edge))}</svg>${tags.map(drawTag)}${hasContent ? nothing : html`<slot></slot>`}`, root);

  const { x, y } = element.origin;
  const picture = root.querySelector('svg')!;
  picture.style.color = '';
  Object.assign(picture.style, {
    transform: x || y ? `translate(${-x}px, ${-y}px)` : '',
    zIndex: zIndexOf(edge, route),
    clipPath: clipPathOf(edge, route),
    color: record.color ?? '',
  });
  if (record.animated) {
    const [dash = 0, gap = 0] = dashesOf(drawing.strokes.at(-1)!);
    picture.style.setProperty('--_dashes', `${dash + gap}px`);
    picture.style.setProperty('--_period', `${(dash + gap) / FLOW_SPEED}s`);
  }
  flowWhileSeen(picture.querySelector('.hit')!, !!record.animated);
  root.querySelectorAll<HTMLElement>('.spot').forEach((spot, index) => {
    const label = tags[index]!;
    const { style } = spot.firstElementChild as HTMLElement;
    const at = label.corner ?? label;
    Object.assign(spot.style, { left: `${at.x - x}px`, top: `${at.y - y}px`, zIndex: layer + 1 });
    // A value that the browser refuses would leave the last one in place.
    style.color = style.backgroundColor = style.fontFamily = '';
    Object.assign(style, { rotate: label.angle ? `${label.angle}deg` : '', ...labelStyleOf(label) });
  });
  for (const htmlLabel of htmlLabels) {
    htmlLabel.show(
      (own) => labelPoseOn(route.path.flatten(), own ? namedLabelPlace(record, htmlLabel.name, own) : {}),
      element.origin,
      layer + 1,
      edge.id,
      renderState.report,
    );
    const entry = record.labels?.find(({ name }) => name !== undefined && name === htmlLabel.name);
    htmlLabel.showText(isTyped ? undefined : entry?.text);
  }
  return true;
}
