import { createContext, destroyContext, domToForeignObjectSvg } from 'modern-screenshot';
import { attributesOf, element, escaped, withinXml } from '../formats/common/markup.js';
import { quote } from '../core/model/errors.js';
import { framingOf, warnerOf, type PictureOptions } from './options.js';
import { dataUrlOf } from './raster.js';
import type { Capture } from './canvas-exporter.js';

const PATIENCE_MS = 10_000;
/** Stands in for a picture that cannot be read. */
const CROSSED_OUT = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40" preserveAspectRatio="none"><path d="M0 0H40V40H0ZM0 0L40 40M40 0L0 40" fill="#8882" stroke="#888"/></svg>',
)}`;

/** Each edge's shadow root has the same ids, which in one document would all mean the first. */
function renameIds(edge: Element, suffix: number): void {
  for (const named of edge.querySelectorAll('svg :is(#gradient, [id^="along-"])')) named.id += `-${suffix}`;
  for (const text of edge.querySelectorAll('textPath[href^="#along-"]'))
    text.setAttribute('href', `${text.getAttribute('href')}-${suffix}`);
  for (const path of edge.querySelectorAll<SVGElement>('.graded')) path.style.stroke = `url(#gradient-${suffix})`;
}

/** The backgrounds that the browser gives to fields and buttons there. */
function nativeFills(world: HTMLElement): string[] {
  const probe = world.appendChild(world.ownerDocument.createElement('i'));
  const fills = ['Field', 'ButtonFace'].map((color) => {
    probe.style.color = color;
    return world.ownerDocument.defaultView!.getComputedStyle(probe).color;
  });
  probe.remove();
  return fills;
}

/** A control loses the browser's own look once it is given a border or a background, even its default ones. */
function keepNativeLook({ localName, style }: HTMLElement, fills: string[]): void {
  if (!/^(input|button)$/.test(localName) || !/^(|inset|outset)$/.test(style.borderTopStyle)) return;
  if (!['', ...fills].includes(style.backgroundColor) || style.backgroundImage.includes('(')) return;
  if (parseFloat(style.borderTopLeftRadius)) return;
  for (const name of [...style]) if (/^(border|background)-/.test(name)) style.removeProperty(name);
}

function isTainted(bitmap: HTMLCanvasElement): boolean {
  try {
    return !bitmap.toDataURL();
  } catch {
    return true;
  }
}

/** An SVG that holds a copy of the elements, with their styles, fonts and pictures written into it. */
export async function screenshot(capture: Capture, options: PictureOptions, usualScale: number): Promise<string> {
  const { world, elements } = capture;
  const warn = warnerOf(options);
  const { area, width, height } = framingOf(capture.extent, options, usualScale);
  const fetchFn = async (url: string): Promise<string> => {
    const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => undefined);
    if (response?.ok) return dataUrlOf(await response.blob());
    warn(`${quote(url)} could not be read, and is missing from the picture.`);
    return CROSSED_OUT;
  };
  const isItem = (node: Element): boolean =>
    /^flow-(node|edge)$/.test(node.localName) &&
    node.closest('flow-canvas') === (world.getRootNode() as ShadowRoot).host;
  const filter = (node: Node): boolean => {
    if (node.nodeName === 'CANVAS' && isTainted(node as HTMLCanvasElement))
      warn('A <canvas> with pixels from another origin is missing from the picture.');
    // The handles of the tools lie in the world, beside the slot.
    return (
      node.parentNode !== world && (node.nodeType !== 1 || !isItem(node as Element) || elements.has(node as Element))
    );
  };
  const fills = nativeFills(world);
  let [edges, showSelection] = [0, (): void => {}];
  const context = await createContext(world, {
    width: area.width,
    height: area.height,
    style: { transform: `translate(${-area.x}px, ${-area.y}px)`, opacity: '1' },
    timeout: PATIENCE_MS,
    features: { restoreScrollPosition: true },
    filter,
    fetchFn,
    onCloneEachNode(copy) {
      if (copy.nodeName === 'FLOW-EDGE') renameIds(copy as Element, ++edges);
      keepNativeLook(copy as HTMLElement, fills);
      // A picture would have scrollbars also where the screen shows none.
      (copy as Partial<HTMLElement>).style?.setProperty('scrollbar-width', 'none');
    },
    onCloneNode: () => showSelection(),
  });
  try {
    showSelection = capture.hideSelection();
    const svg = await domToForeignObjectSvg(context);
    const content = [...svg.children].map((child) => new XMLSerializer().serializeToString(child)).join('');
    const attributes = {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${area.width} ${area.height}`,
    };
    const style = options.stylesheet ? element('style', {}, escaped(options.stylesheet)) : '';
    const background = element('rect', { width: '100%', height: '100%', fill: capture.background });
    return `<svg${attributesOf(attributes)}>${background}${withinXml(content)}${style}</svg>\n`;
  } finally {
    showSelection();
    destroyContext(context);
  }
}
