import { css, isPage, tokens, type ExtensionContext } from '../../extend.js';

/** In pixels. The frame's full-screen button is at the right of the top bar. */
const [BAR, BUTTON_ROOM] = [52, 58];

const styles = css`
  @media screen {
    .surface {
      inset: var(--_top-bar, 0) 0 var(--_bottom-bar, 0);
      border-radius: 0;
    }
    .bars {
      position: absolute;
      inset: calc(var(--_top-bar, 0px) - 1px) 0 calc(var(--_bottom-bar, 0px) - 1px);
      border-block: 1px solid color-mix(in srgb, ${tokens.nodeBorder} 75%, transparent);
      pointer-events: none;
    }
  }
  :host {
    overflow: clip;
  }
`;

/** Gives the widgets bars above and below the diagram, so that they cover none of it. Returns their height in all. */
export function makeBars({ canvas, view, doc }: ExtensionContext, host: HTMLElement): number {
  const find = (name: string): HTMLElement | null => canvas.querySelector(`:scope > flow-${name}`);
  // With no diagram, the note that says why is all there is to see.
  if (!doc.size) for (const widget of canvas.querySelectorAll(':scope > :not(script)')) widget.remove();
  const pages = doc.snapshot().nodes.some(isPage) ? find('pages') : null;
  const [top, ...bottom] = [find('search') ?? find('controls'), find('search') && find('controls'), pages];
  for (const widget of [top, ...bottom])
    if (widget) Object.assign(widget.style, { margin: '7px 6px', background: 'none', boxShadow: 'none' });
  top?.setAttribute('position', 'top-left');
  top?.style.setProperty('max-width', `calc(100% - ${BUTTON_ROOM}px)`);
  const [above, below] = [top ? BAR : 0, bottom.some(Boolean) ? BAR : 0];
  Object.assign(find('minimap')?.style ?? {}, { bottom: `${below}px`, maxWidth: '30%', maxHeight: '25%' });
  // The frame keeps its signs between the bars too.
  host.style.setProperty('--_top-bar', `${above}px`);
  host.style.setProperty('--_bottom-bar', `${below}px`);
  view.addStyles(styles);
  view.addLayer('frame').className = 'bars';
  return above + below;
}
