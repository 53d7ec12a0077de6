export const PLACEHOLDER = '[data-flow-src], [data-flow-diagram]';

/** Anybody who can write content can write these, so none of them reaches storage or a form. */
const PASSED_ON = ['src', 'theme', 'layout', 'direction', 'line'];
const WIDGETS = ['controls', 'minimap', 'search', 'pages'];

function heightOf({ dataset }: HTMLElement): string {
  const height = Number(dataset.flowHeight);
  return height > 0 ? `${height}px` : '480px';
}

/** Takes the room that the diagram will need, so that nothing moves when it comes. */
export function reserve(placeholder: HTMLElement): void {
  Object.assign(placeholder.style, { height: heightOf(placeholder), boxSizing: 'border-box' });
}

/** Puts a read-only canvas in the place of what the placeholder says meanwhile. */
export function fill(placeholder: HTMLElement): void {
  const { ownerDocument: page, dataset } = placeholder;
  const canvas = Object.assign(page.createElement('flow-canvas'), { readonly: true, fit: true });
  canvas.style.height = '100%';
  for (const name of PASSED_ON) {
    const value = placeholder.getAttribute(`data-flow-${name}`);
    if (value) canvas.setAttribute(name, value);
  }
  if (dataset.flowLabel) canvas.ariaLabel = dataset.flowLabel;
  // In a script, a diagram that cannot be read says why in the canvas.
  if (dataset.flowDiagram) {
    const script = Object.assign(page.createElement('script'), { type: 'application/json' });
    script.append(dataset.flowDiagram);
    canvas.append(script);
  }
  const wanted = (dataset.flowWidgets ?? 'controls').split(/\s+/);
  for (const name of WIDGETS) if (wanted.includes(name)) canvas.append(page.createElement(`flow-${name}`));
  canvas.querySelector('flow-controls')?.setAttribute('items', 'zoom-out level zoom-in | fit');
  placeholder.replaceChildren(canvas);
}
