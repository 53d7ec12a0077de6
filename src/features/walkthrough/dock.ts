import { css, tokens, type FlowCanvas } from '../../extend.js';

const SLOT = 'walkthrough';

/** The room is a border of the canvas, so that the diagram and all the widgets over it end above the captions. */
const stylesFor = (height: number, canvasHeight: number): string => css`
  .dock {
    position: absolute;
    inset: 100% 0 auto;
    box-sizing: border-box;
    max-height: ${Math.round(canvasHeight / 2)}px;
    padding: 0 14px;
    overflow: auto;
    border-top: 1px solid ${tokens.nodeBorder};
  }
  @media screen {
    :host {
      border-bottom: ${height}px solid transparent !important;
    }
    .surface {
      border-bottom-right-radius: 0;
      border-bottom-left-radius: 0;
    }
    .frame {
      bottom: -${height}px;
    }
  }
  @media print {
    :host {
      height: auto !important;
    }
    .surface {
      position: relative;
      height: ${canvasHeight - height}px;
    }
    .dock {
      position: static;
      max-height: none;
    }
    .dock > slot {
      display: contents;
    }
  }
`;

/** Puts a walkthrough that is in a canvas below the diagram, until `signal` aborts. */
export function dock(walkthrough: HTMLElement, canvas: FlowCanvas, signal: AbortSignal): void {
  // A page's editor may have wrapped it in a paragraph.
  const child = [...canvas.children].find((each) => each.contains(walkthrough));
  if (!child || child.matches('flow-node, flow-edge') || child.querySelector('flow-node, flow-edge')) return;
  child.slot = SLOT;
  // A second one goes below the first.
  const docked = docks.get(canvas) ?? { count: 0, remove: addDock(canvas) };
  docks.set(canvas, docked);
  docked.count++;
  signal.addEventListener('abort', () => {
    child.removeAttribute('slot');
    if (--docked.count) return;
    docks.delete(canvas);
    docked.remove();
  });
}

const docks = new WeakMap<FlowCanvas, { count: number; remove(): void }>();

function addDock(canvas: FlowCanvas): () => void {
  const page = canvas.ownerDocument.defaultView!;
  const editor = canvas.parentElement?.localName === 'flow-editor' ? canvas.parentElement : undefined;
  return canvas.use({
    name: 'walkthrough',
    setup({ view, signal }) {
      const layer = Object.assign(view.addLayer('frame'), { className: 'dock' });
      layer.append(Object.assign(canvas.ownerDocument.createElement('slot'), { name: SLOT }));
      let current: { styles: string; remove(): void } | undefined;
      const fit = (): void => {
        const styles = stylesFor(layer.offsetHeight, canvas.offsetHeight);
        if (signal.aborted || styles === current?.styles || page.matchMedia('print').matches) return;
        current?.remove();
        current = { styles, remove: canvas.use({ setup: (context) => context.view.addStyles(styles) }) };
        // The editor's corners are not in the canvas.
        editor?.style.setProperty('--_docked', `${layer.offsetHeight}px`);
      };
      // A change of size within the observer's own call would be reported as an error.
      const sizes = new page.ResizeObserver(() => page.requestAnimationFrame(fit));
      for (const each of [layer, canvas]) sizes.observe(each, { box: 'border-box' });
      // The first call gives the layer its width, and so the height that the second reads.
      fit();
      fit();
      signal.addEventListener('abort', () => {
        sizes.disconnect();
        current?.remove();
        editor?.style.removeProperty('--_docked');
      });
    },
  });
}
