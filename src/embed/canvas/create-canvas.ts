import type { Diagram, FlowCanvas } from '../../extend.js';
import type { EmbedSettings } from '../common/settings.js';

/** Anybody who can write content can write these, so none of them reaches storage or a form. */
const PASSED_ON = ['theme', 'layout', 'direction', 'line'] as const;
const WIDGETS = ['controls', 'minimap', 'search', 'pages'];

/** In a script, a diagram that cannot be read says why in the canvas. */
function scriptOf(page: Document, text: string): HTMLScriptElement {
  const script = Object.assign(page.createElement('script'), { type: 'text/vnd.diagram' });
  script.append(text);
  return script;
}

/** The read-only canvas that an embed's settings ask for, with its widgets. */
export function createCanvas(page: Document, settings: EmbedSettings, diagram: Diagram | undefined): FlowCanvas {
  const canvas = Object.assign(page.createElement('flow-canvas'), { readonly: true });
  const { widgets = ['controls'] } = settings;
  canvas.style.height = '100%';
  for (const name of PASSED_ON) if (settings[name]) canvas.setAttribute(name, settings[name]);
  if (settings.label) canvas.ariaLabel = settings.label;
  if (widgets.includes('pages')) canvas.srcPage = 'all';
  if (diagram) canvas.diagram = diagram;
  else if (settings.diagram) canvas.append(scriptOf(page, settings.diagram));
  else if (settings.src) canvas.setAttribute('src', settings.src);
  for (const name of WIDGETS) if (widgets.includes(name)) canvas.append(page.createElement(`flow-${name}`));
  canvas.querySelector('flow-controls')?.setAttribute('items', 'zoom-out level zoom-in | fit');
  return canvas;
}
