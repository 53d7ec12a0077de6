import { html, nothing, render, svg } from 'lit/html.js';
import { centerOf, inflate, type Box, type Point } from '../../geometry/box.js';
import type { Stroke } from '../../../features/guides/alignments.js';
import type { Path } from '../../geometry/path.js';
import type { View } from '../../view/view.js';
import { wordsFor } from '../../view/words.js';
import type { CursorPlace } from '../keyboard/cursor.js';
import type { Handle } from '../../../features/handles/edge-handles.js';

/** All that the tools show, in diagram coordinates. */
export interface ToolPicture {
  handles?: readonly Handle[];
  /** The button that deletes the selected item, and what kind that is. */
  button?: Point;
  removes?: 'node' | 'edge';
  boundary?: Box;
  /** The line that a dragged node would be put into. */
  splice?: Path;
  guides?: { lines: readonly Stroke[]; gaps: readonly Stroke[] };
  /** Where copies would go. */
  ghosts?: readonly Box[];
  cursor?: CursorPlace;
}

// In screen pixels.
const TICK = 4;
const CURSOR_GAP = 6;

const lineData = ([a, b]: Stroke): string => `M${a.x} ${a.y}L${b.x} ${b.y}`;

/** A level or plumb line, from one side of a box to the other. */
function acrossAll([a, b]: Stroke, { x, y, width, height }: Box): Stroke {
  return a.x === b.x
    ? [
        { x: a.x, y },
        { x: a.x, y: y + height },
      ]
    : [
        { x, y: a.y },
        { x: x + width, y: a.y },
      ];
}

/** A gap's line, with a tick across each end. */
function gapData([a, b]: Stroke, tick: number): string {
  const across = ({ x, y }: Point): string =>
    a.y === b.y ? `M${x} ${y - tick}v${tick * 2}` : `M${x - tick} ${y}h${tick * 2}`;
  return lineData([a, b]) + across(a) + across(b);
}

function rectangle(part: string, { x, y, width, height }: Box, radius: number, angle = 0): unknown {
  const middle = centerOf({ x, y, width, height });
  return svg`<rect part=${part} x=${x} y=${y} width=${width} height=${height} rx=${radius} transform="rotate(${angle} ${middle.x} ${middle.y})"></rect>`;
}

/** Shows the tools above the diagram. Handles and lines keep their size on the screen at any zoom. */
export class ToolLayer {
  private readonly root: HTMLElement;
  private handles: readonly Handle[] = [];
  private isEmpty = true;

  constructor(
    private readonly view: View,
    private readonly onRemove: () => void,
  ) {
    const { world } = view.layers;
    this.root = world.appendChild(world.ownerDocument.createElement('div'));
    this.root.className = 'tools';
  }

  /** The handle that one of these elements is. */
  handleAmong(elements: readonly Element[]): Handle | undefined {
    return this.handles[[...this.root.querySelectorAll('.handle')].findIndex((each) => elements.includes(each))];
  }

  show(picture: ToolPicture): void {
    const wasEmpty = this.isEmpty;
    this.isEmpty = !Object.values(picture).some(Boolean);
    if (wasEmpty && this.isEmpty) return;
    const { handles = [], button, removes = 'edge' } = picture;
    const { camera, host } = this.view;
    const scale = 1 / camera.viewport.zoom;
    const label = wordsFor(host, `remove-${removes}`);
    const lines = this.linesOf(picture, scale);
    // The Delete key does what the button does, so the canvas stays one tab stop.
    // prettier-ignore
    render([
      lines.some(Boolean) ? html`<svg aria-hidden="true">${lines}</svg>` : nothing,
      handles.map(({ kind, axis = '' }) => html`<div class="handle ${kind} ${axis}" part="handle ${kind}"></div>`),
      button ? html`<button type="button" tabindex="-1" part="remove" aria-label=${label} title=${label} @click=${this.onRemove}></button>` : nothing,
    ], this.root);
    this.handles = handles;
    this.root.querySelector('svg')?.style.setProperty('--_pixel', `${scale}px`);
    this.root.querySelectorAll<HTMLElement>('.handle, button').forEach(({ style }, index) => {
      const { x, y, angle = 0, cursor = '' }: Partial<Handle> = handles[index] ?? button!;
      Object.assign(style, { transform: `translate(${x}px, ${y}px) scale(${scale}) rotate(${angle}deg)`, cursor });
    });
  }

  private linesOf({ boundary, splice, guides, ghosts, cursor }: ToolPicture, scale: number): unknown[] {
    const path = (part: string, data: string | undefined): unknown =>
      data ? svg`<path part=${part} d=${data}></path>` : undefined;
    return [
      boundary && rectangle('boundary', boundary, 6 * scale),
      path('splice', splice?.toSvg()),
      path('guide-line', guides?.lines.map((line) => lineData(acrossAll(line, this.view.camera.visible))).join('')),
      path('guide', guides?.lines.map(lineData).join('')),
      path('gap', guides?.gaps.map((gap) => gapData(gap, TICK * scale)).join('')),
      ghosts?.map((box) => rectangle('ghost', box, 10)),
      cursor && this.cursorAt(cursor, scale),
    ];
  }

  private cursorAt({ item, port, handle }: CursorPlace, scale: number): unknown {
    const { scene } = this.view;
    const placed = item.kind === 'node' ? scene.portOf(item, port) : undefined;
    const spot = handle ?? (placed && item.kind === 'node' && item.toDiagram(placed));
    if (spot)
      return rectangle('cursor', inflate({ x: spot.x, y: spot.y, width: 0, height: 0 }, 13 * scale), 13 * scale);
    if (item.kind === 'node')
      return rectangle('cursor', inflate(item, CURSOR_GAP * scale), 10 + CURSOR_GAP * scale, item.angle);
    return svg`<path part="cursor" d=${scene.routeOf(item).path.toSvg()}></path>`;
  }
}
