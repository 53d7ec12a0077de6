import { html, nothing } from 'lit/html.js';
import { toPathData } from '../../core/geometry/path-data.js';
import type { NodeRecord } from '../../core/model/records.js';
import { isSized } from '../../core/scene/estimate.js';
import { INK_MARGIN } from '../../core/scene/hit-test.js';
import { CAPTION, imageOf } from '../../core/scene/node-drawing.js';
import { isRound, leastSizeOf } from '../../core/scene/node-size.js';
import { sideOf, type DrawingSource } from '../../core/scene/node-style.js';
import { dashesOf } from '../../core/scene/routes.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { NodeElement } from '../../core/view/host.js';
import { tokens } from '../../core/scene/tokens.js';
import { textOf } from '../../core/view/text.js';
import { addSheet } from '../../core/view/added-sheets.js';
import { holdsContent } from '../../core/view/dom-tree.js';
import { css } from '../../core/view/style-sheets.js';
import { outsideLabelRules } from './outside-label.js';
import { playDrawing } from './shape-drawing.js';
import { HOVERED } from './styles.js';

/** The area that a character takes, with what wrapping wastes, in square pixels; and the width of a wide one. */
const CHARACTER = { area: 230, width: 11 };

const detailStyles = css`
  .shape.detail {
    filter: none;
  }
  .shape.detail path {
    fill: none;
    stroke-width: var(--_border-width, 1px);
    stroke-dasharray: none;
    pointer-events: none;
  }
  img {
    position: absolute;
    inset: 0;
    z-index: -1;
    width: 100%;
    height: 100%;
    border-radius: 10px;
    object-fit: cover;
    pointer-events: none;
  }
  img ~ .body {
    display: grid;
    justify-items: var(--_align);
  }
  img ~ .body > :is(.label, .description) {
    margin: 0 -${CAPTION.padding}px;
    padding: 0 ${CAPTION.padding}px;
    border-radius: ${CAPTION.radius}px;
    background: ${CAPTION.fill};
  }
`;

/** Only the words take the pointer. */
const bareTextRules = css`
  :host(:state(shaped)) :is(.shape path, .body) {
    pointer-events: none;
  }
  .body {
    display: grid;
    justify-items: var(--_align, start);
  }
  .body > * {
    pointer-events: auto;
  }
`;

/** So does the border, which the shape's parts draw. */
const frameRules = css`
  ${bareTextRules}
  :host(:state(shaped):state(shown)) .shape path[part='outline'] {
    stroke: transparent;
    stroke-width: ${INK_MARGIN * 2}px;
    pointer-events: stroke;
  }
`;

/** Only the line takes the pointer, through a wider one under it that also shows the selection. */
function inkRules(width: number, { stroke }: NodeRecord): string {
  return css`
    :host(:state(shaped)) .shape {
      /* A straight line has a box with no area, in which nothing would be drawn. */
      right: auto;
      width: 1px;
      height: 1px;
      filter: none;
    }
    :host(:state(shown)) .shape path {
      fill: none;
      stroke-linecap: round;
      stroke-linejoin: round;
      pointer-events: stroke;
    }
    :host(:state(shown)) .shape [part='outline'] {
      stroke: var(--_own-border);
      stroke-width: ${width}px;
      stroke-dasharray: ${dashesOf({ stroke, width }).join(' ') || 'none'};
    }
    :host(:state(shaped)) .body {
      pointer-events: none;
    }
    .detail {
      z-index: -2;
    }
    :host .shape.detail path {
      stroke: transparent;
      stroke-width: ${width + INK_MARGIN * 2}px;
    }
    :host(${HOVERED}) .shape.detail path {
      stroke: color-mix(in srgb, ${tokens.accent} 12%, transparent);
    }
    :host(:is(:state(selected), :state(target))) .shape.detail path {
      stroke: color-mix(in srgb, ${tokens.accent} 30%, transparent);
    }
  `;
}

/** A circle is as wide as it takes for its text to make a square. */
function circleRules(element: Element, { record, outline }: SceneNode): string {
  const text = `${record.label ?? ''} ${record.description ?? ''} ${textOf(element)}`.trim().replace(/\s+/g, ' ');
  const longestWord = text.split(' ').reduce((most, word) => Math.max(most, word.length), 0);
  const side = Math.max(Math.sqrt(text.length * CHARACTER.area), Math.min(longestWord, 20) * CHARACTER.width) + 8;
  return `aspect-ratio:1;max-width:${Math.max(Math.ceil(side / outline!.room.width), leastSizeOf(record)!.width)}px;min-height:auto;`;
}

/** Only numbers go into these rules, never text from the document. */
function rulesFor(element: Element, node: SceneNode): string {
  const { room, lineWidth, textBox, isFrame } = node.outline!;
  const { x, y, width, height } = room;
  // Tracks whose shares add up to less than one would not fill the node.
  const tracks = (start: number, length: number, isGiven: boolean): string =>
    [start, length, 1 - start - length]
      .map((share) => `minmax(${isGiven ? 0 : 'auto'},${(share * 100).toFixed(1)}fr)`)
      .join(' ');
  const least = leastSizeOf(node.record);
  const size = least ? `min-width:${least.width}px;min-height:max(${least.height}px,var(--_rows)*26px);` : '';
  const round = isRound(node.record) && !isSized(node.record) ? circleRules(element, node) : '';
  // The kit's own text is fitted by lines. This is for the page's HTML.
  const clip = node.record.height === undefined || !holdsContent(element, 'flow-port') ? '' : '.body{overflow:hidden}';
  const grid = `${tracks(y, height, node.record.height !== undefined)}/${tracks(x, width, node.record.width !== undefined)}`;
  const line = lineWidth === undefined ? '' : inkRules(lineWidth, node.record);
  return `:host(:state(shaped)){grid-template:${grid};${size}${round}}${clip}${detailStyles}${line}${isFrame ? frameRules : textBox ? bareTextRules : ''}`;
}

const extras = new WeakMap<Element, { key: string; template: unknown }>();

/** Makes room in a node's shape for its content. Gives what else the shape shows, which is the same object while that is the same. */
export function renderShape(element: NodeElement, node: SceneNode, scene: DrawingSource): unknown {
  const { outline, record } = node;
  const drawing = outline?.drawing && playDrawing(scene, node);
  addSheet(element, outline && rulesFor(element, node) + (drawing?.rules ?? ''));
  const side = sideOf(record);
  addSheet(element, side && outsideLabelRules(side), 'label');
  const src = imageOf(node);
  const details = toPathData(outline?.lineWidth === undefined ? (outline?.details ?? []) : [outline.path]);
  if (!src && !details && !drawing) return undefined;
  const key = `${details} ${src} ${drawing?.key}`;
  if (extras.get(element)?.key !== key) {
    const lines = details
      ? html`<svg class="shape detail" aria-hidden="true"><path part="detail" d=${details}></path></svg>`
      : nothing;
    extras.set(element, {
      key,
      template: html`${lines}${drawing?.render()}${src ? html`<img part="image" alt="" src=${src} />` : nothing}`,
    });
  }
  return extras.get(element)!.template;
}
