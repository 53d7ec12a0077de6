import { html, render } from 'lit';
import { borderOf, fillOf, strategyName, tokens, type Box, type FlowCanvas } from '../../extend.js';
import { withDefaults, type NodeTemplate } from '../base/adding.js';
import { hasIcon, icon } from '../base/icons.js';
import { sketchFor } from '../base/shape-sets.js';
import { thumbnail } from './thumbnail.js';

/** A box in the top layer. It is in the canvas, so that it has the canvas's theme. */
export class PreviewBox {
  readonly element: HTMLElement;

  constructor(canvas: FlowCanvas, style: Partial<CSSStyleDeclaration>) {
    const element = canvas.ownerDocument.createElement('div');
    this.element = canvas.appendChild(Object.assign(element, { slot: 'overlay', popover: 'manual', inert: true }));
    Object.assign(
      element.style,
      {
        inset: '0 auto auto 0',
        margin: 0,
        padding: 0,
        boxSizing: 'border-box',
        overflow: 'hidden',
        borderRadius: '10px',
      },
      style,
    );
    element.showPopover();
  }

  show(box: Box | undefined, opacity = 1, scale = 1): void {
    const { x = 0, y = 0, width = 0, height = 0 } = box ?? {};
    Object.assign(this.element.style, {
      translate: `${x}px ${y}px`,
      width: `${width}px`,
      height: `${height}px`,
      opacity: box ? opacity : 0,
      scale,
    });
  }

  remove(): void {
    this.element.remove();
  }
}

/** What lights up the group that a node would go in. */
export function outlineIn(canvas: FlowCanvas): PreviewBox {
  return new PreviewBox(canvas, { border: `2px solid ${tokens.accent}`, background: 'none' });
}

/** What follows the pointer: the node's shape, colour and name. */
export function ghostOf(canvas: FlowCanvas, node: NodeTemplate): PreviewBox {
  const { color, shape, label = node.type } = withDefaults(canvas, node);
  const [fill, stroke] = color ? [fillOf(color), borderOf(color)] : [tokens.node, tokens.nodeBorder];
  const name = strategyName(shape);
  const sketch = sketchFor(canvas, node);
  const isDrawn = !!sketch || (hasIcon(name) && name !== 'rectangle' && name !== 'pill');
  const ghost = new PreviewBox(canvas, {
    ...(isDrawn ? { background: 'none', border: '0' } : { background: fill, border: `1px solid ${stroke}` }),
    ...(name === 'pill' && { borderRadius: '100px' }),
    display: 'grid',
    placeContent: 'center',
    overflow: 'visible',
    color: tokens.text,
    font: tokens.font,
    fontWeight: '600',
    filter: 'drop-shadow(0 8px 12px #0f152a2e)',
  });
  const picture = sketch ? thumbnail(sketch, sketch.size.width, sketch.size.height, fill) : isDrawn ? icon(name) : '';
  render(html`${picture}${label}`, ghost.element);
  const drawing = ghost.element.querySelector('svg');
  if (!drawing) return ghost;
  // The palette's own picture of the shape is stretched over the box.
  const { x, y, width, height } = sketch ? { x: 0, y: 0, ...sketch.size } : drawing.getBBox();
  drawing.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
  drawing.setAttribute('preserveAspectRatio', 'none');
  drawing.firstElementChild!.setAttribute('vector-effect', 'non-scaling-stroke');
  Object.assign(drawing.style, {
    position: 'absolute',
    color: color ?? tokens.muted,
    zIndex: -1,
    width: '100%',
    height: '100%',
    overflow: 'visible',
    fill,
    stroke,
  });
  return ghost;
}
