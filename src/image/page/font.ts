import { cssFontOf, type Measure } from '../../core/scene/typeset.js';

/** The font that a picture's text is set in. */
export interface PictureFont {
  /** As in CSS. */
  family: string;
  measure: Measure;
}

/** The weights of a description, an edge's label and a node's. */
const WEIGHTS = [400, 500, 600];
/** A slow web font must not hold a picture back for longer than a browser holds back text. */
const PATIENCE_MS = 3000;

/**
 * The font of an element, once its web fonts have come. If they take too long, it is a font that is there already.
 * @param text All that will be set in it, since a web font may have a file for each script.
 */
export async function fontOf(element: Element, text = ' '): Promise<PictureFont> {
  const page = element.ownerDocument;
  const wanted = page.defaultView?.getComputedStyle(element).fontFamily || 'sans-serif';
  const characters = [...new Set(text)].join('');
  const loading = WEIGHTS.map((weight) => page.fonts.load(cssFontOf(14, weight, undefined, wanted), characters));
  const hasCome = await new Promise<boolean>((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, false);
    void Promise.allSettled(loading).then(() => (clearTimeout(timer), resolve(true)));
  });
  const family = hasCome ? wanted : 'system-ui, sans-serif';
  const context = page.createElement('canvas').getContext('2d')!;
  const widths = new Map<string, number>();
  return {
    family,
    measure(line, size, weight, face) {
      const font = cssFontOf(size, weight, face, family);
      const key = `${font}\n${line}`;
      if (!widths.has(key)) widths.set(key, Object.assign(context, { font }).measureText(line).width);
      return widths.get(key)!;
    },
  };
}
