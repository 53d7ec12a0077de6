import { html } from 'lit';
import type { FlowCanvas } from '../index.js';
import { icon } from '../widgets/base/icons.js';
import { say } from '../widgets/base/words.js';

/** The panel with the diagram's Mermaid text. */
export function sourcePanel(canvas: FlowCanvas): unknown {
  return html`<section class="text" part="text" aria-labelledby="text-heading">
    <header>
      <span class="heading" id="text-heading">${say(canvas, 'source')}</span>
      <button type="button" aria-label=${say(canvas, 'close')} @click=${() => canvas.run('source')}>
        ${icon('close')}
      </button>
    </header>
    <slot name="source"><flow-source></flow-source></slot>
  </section>`;
}
