import { html, nothing, svg } from 'lit';
import type { ShapeSketch } from '../../extend.js';

/** A shape in a box of this size. Its lines have the current colour, and `body` is the CSS colour of its inside. */
export function thumbnail({ parts }: ShapeSketch, width: number, height: number, body: string): unknown {
  const colors = { body, border: 'currentColor', solid: 'currentColor', none: 'none' };
  const dashes = { solid: nothing, dashed: '3 2.5', dotted: '0.1 2.5' };
  // prettier-ignore
  return html`<svg class="thumbnail" viewBox="0 0 ${width} ${height}" aria-hidden="true" stroke-linecap="round" stroke-linejoin="round">${
    parts.map(({ d, fill = 'none', line = 1, lineColor = 'border', stroke = 'solid' }) =>
      svg`<path d=${d} fill=${colors[fill]} stroke=${colors[lineColor]} stroke-width=${Math.min(line, 2.4)} stroke-dasharray=${dashes[stroke]}></path>`)}</svg>`;
}
