import { html, nothing } from 'lit/html.js';
import { toPathData } from '../../core/geometry/path-data.js';
import type { Size } from '../../core/geometry/box.js';
import { LEAST_SIZES } from '../../core/geometry/shapes/built-in.js';
import { getField } from '../../core/model/json.js';
import { strategyArgs, strategyName, type NodeRecord } from '../../core/model/records.js';
import { isSized } from '../../core/scene/estimate.js';
import { INK_MARGIN } from '../../core/scene/hit-test.js';
import { dashesOf } from '../../core/scene/routes.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { NodeElement } from '../../core/view/host.js';
import { tokens } from '../../core/view/tokens.js';
import { textOf } from '../../core/view/text.js';
import { addSheet } from '../../core/view/added-sheets.js';
import { css } from '../../core/view/style-sheets.js';
import { lookRulesFor } from './look-rules.js';

/** The area that a character takes, with what wrapping wastes, in square pixels; and the width of a wide one. */
const CHARACTER = { area: 230, width: 11 };

const detailStyles = css`
  .detail {
    filter: none;
  }
  .detail path {
    fill: none;
    stroke-width: 1px;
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
  :host(:state(shaped)) img ~ .body {
    align-content: safe end;
  }
  img ~ .body > :is(.label, .description) {
    width: fit-content;
    margin: 2px auto 0;
    padding: 1px 8px;
    border-radius: 6px;
    background: color-mix(in srgb, ${tokens.node} 90%, transparent);
    font-size: 12px;
  }
`;

/** Only the words take the pointer. */
function bareTextRules({ labelPosition }: NodeRecord): string {
  const words = `.label,.description{width:fit-content;margin-inline:${labelPosition ? 0 : 'auto'}}`;
  return `:host(:state(shaped)) :is(path,.body){pointer-events:none}.body>*{pointer-events:auto}${words}`;
}

/** Only the line takes the pointer, through a wider one under it that also shows the selection. */
function inkRules(width: number, { stroke }: NodeRecord): string {
  return css`
    :host(:state(shaped)) svg {
      /* A straight line has a box with no area, in which nothing would be drawn. */
      width: 1px;
      height: 1px;
      filter: none;
    }
    :host(:state(shown)) path {
      fill: none;
      stroke-linecap: round;
      stroke-linejoin: round;
      pointer-events: stroke;
    }
    :host(:state(shown)) [part='outline'] {
      stroke: var(--_tint, ${tokens.text});
      stroke-width: ${width}px;
      stroke-dasharray: ${dashesOf({ stroke, width }).join(' ') || 'none'};
    }
    :host(:state(shaped)) .body {
      pointer-events: none;
    }
    .detail {
      z-index: -2;
    }
    svg.detail path {
      stroke: transparent;
      stroke-width: ${width + INK_MARGIN * 2}px;
    }
    :host(:hover) .detail path {
      stroke: color-mix(in srgb, ${tokens.accent} 12%, transparent);
    }
    :host(:is(:state(selected), :state(target))) .detail path {
      stroke: color-mix(in srgb, ${tokens.accent} 30%, transparent);
    }
  `;
}

/** A circle is as wide as it takes for its text to make a square. */
function circleRules(element: Element, { record, outline }: SceneNode): string {
  const text = `${record.label ?? ''} ${record.description ?? ''} ${textOf(element)}`.trim().replace(/\s+/g, ' ');
  const longestWord = text.split(' ').reduce((most, word) => Math.max(most, word.length), 0);
  const side = Math.max(Math.sqrt(text.length * CHARACTER.area), Math.min(longestWord, 20) * CHARACTER.width) + 8;
  return `aspect-ratio:1;max-width:${Math.max(Math.ceil(side / outline!.room.width), 72)}px;min-height:auto;`;
}

/** Only numbers go into these rules, never text from the document. */
function rulesFor(element: Element, node: SceneNode, name: string): string {
  const { room, lineWidth, textBox } = node.outline!;
  const { x, y, width, height } = room;
  // Tracks whose shares add up to less than one would not fill the node.
  const tracks = (start: number, length: number, isGiven: boolean): string =>
    [start, length, 1 - start - length]
      .map((share) => `minmax(${isGiven ? 0 : 'auto'},${(share * 100).toFixed(1)}fr)`)
      .join(' ');
  const least = getField(LEAST_SIZES, name) as Size | undefined;
  const size = least ? `min-width:${least.width}px;min-height:max(${least.height}px,var(--_rows)*26px);` : '';
  const round = name === 'circle' && !isSized(node.record) ? circleRules(element, node) : '';
  const clip = node.record.height === undefined ? '' : ':host(:state(shaped)) .body{overflow:hidden}';
  const grid = `${tracks(y, height, node.record.height !== undefined)}/${tracks(x, width, node.record.width !== undefined)}`;
  const line = lineWidth === undefined ? '' : inkRules(lineWidth, node.record);
  return `:host(:state(shaped)){grid-template:${grid};${size}${round}}${clip}${detailStyles}${line}${textBox ? bareTextRules(node.record) : ''}`;
}

const extras = new WeakMap<Element, { key: string; template: unknown }>();

/** Makes room in a node's shape for its content. Gives what else the shape shows, which is the same object while that is the same. */
export function renderShape(element: NodeElement, node: SceneNode): unknown {
  const { outline, record } = node;
  const name = strategyName(record.shape)!;
  addSheet(element, outline && rulesFor(element, node, name));
  addSheet(element, lookRulesFor(record), 'look');
  const src = outline && name === 'image' ? (strategyArgs(record.shape).src as string | undefined) : undefined;
  const details = toPathData(outline?.lineWidth === undefined ? (outline?.details ?? []) : [outline.path]);
  if (!src && !details) return undefined;
  const key = `${details} ${src}`;
  if (extras.get(element)?.key !== key) {
    const lines = details
      ? html`<svg class="detail" aria-hidden="true"><path part="detail" d=${details}></path></svg>`
      : nothing;
    extras.set(element, {
      key,
      template: html`${lines}${src ? html`<img part="image" alt="" src=${src} />` : nothing}`,
    });
  }
  return extras.get(element)!.template;
}
