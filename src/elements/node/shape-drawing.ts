import { html, nothing, svg } from 'lit/html.js';
import { toPathData } from '../../core/geometry/path-data.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { DrawnLine, DrawnShape } from '../../core/scene/node-drawing.js';
import { inputOf, paintOf, type DrawingSource } from '../../core/scene/node-style.js';
import { shapeBodyOf, shapeCaptionOf, shapePartsOf } from '../../core/scene/shape-parts.js';
import { tokens } from '../../core/scene/tokens.js';
import { BASELINE } from '../../core/scene/typeset.js';
import { css } from '../../core/view/style-sheets.js';

// Plays the parts of a `ShapeDrawing` on a node's element.

const partStyles = css`
  .parts {
    position: absolute;
    inset: 0;
    z-index: -1;
    width: 100%;
    height: 100%;
    overflow: visible;
    stroke-linecap: round;
    stroke-linejoin: round;
    pointer-events: none;
  }
  .parts.behind {
    z-index: -2;
  }
  .parts text {
    fill: var(--_muted, ${tokens.muted});
    text-anchor: middle;
  }
`;

/** The outline is the element's own path, so rules give it its look. Only numbers and the kit's words go into them. */
function symbolRules({ fill, stroke }: DrawnShape): string {
  return css`
    :host(:state(shaped)) .shape [part='outline'] {
      fill: ${fill ?? 'none'};
      stroke-width: ${stroke?.width ?? 0}px;
      stroke-dasharray: ${stroke?.dashes?.join(' ') || 'none'};
    }
    :host(:state(shaped)) .shape .halo {
      stroke-width: calc(${stroke?.width ?? 0}px + var(--_ring) * ${stroke ? 1 : 0.5});
    }
  `;
}

function attributesOf({ form, fill = 'none', stroke }: DrawnShape): Record<string, string | number | undefined> {
  const d = 'paths' in form ? toPathData(form.paths) : '';
  return { d, fill, color: stroke?.color ?? 'none', width: stroke?.width ?? 0, dashes: stroke?.dashes?.join(' ') };
}

function renderLayer(layer: string, paths: ReturnType<typeof attributesOf>[], lines: DrawnLine[] = []): unknown {
  if (!paths.length && !lines.length) return nothing;
  // prettier-ignore
  return html`<svg class="parts ${layer}" aria-hidden="true">${paths.map(({ d, fill, color, width, dashes }) =>
    svg`<path part="detail" d=${d} fill=${fill} stroke=${color} stroke-width=${width} stroke-dasharray=${dashes || nothing}></path>`)
    }${lines.map(({ text, x, y, height, size, weight }) =>
    svg`<text part="caption" x=${x} y=${y + height / 2 + size * BASELINE} font-size=${size} font-weight=${weight}>${text}</text>`)
    }</svg>`;
}

/** `key` is the same while what `render` gives is. */
export function playDrawing(scene: DrawingSource, node: SceneNode): { rules: string; key: string; render(): unknown } {
  const own = paintOf(inputOf(scene, node), scene.environment);
  // The element's properties stand for the colours, since they follow the pointer and the page's CSS.
  const paint = {
    ...own,
    fill: 'var(--_fill)',
    borderColor: `var(${own.isExact ? '--_own-border,var(--_border)' : '--_border'})`,
  };
  const behind = shapePartsOf(node, paint, 'behind').map(attributesOf);
  const over = shapePartsOf(node, paint, 'over').map(attributesOf);
  const caption = shapeCaptionOf(node, own.mutedColor, scene.environment);
  return {
    rules: partStyles + (node.outline!.drawing!.isSymbol ? symbolRules(shapeBodyOf(node, paint)!) : ''),
    key: JSON.stringify([behind, over, caption]),
    render: () => [renderLayer('behind', behind), renderLayer('over', over, caption)],
  };
}
