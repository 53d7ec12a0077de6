import { parseDiagram } from '../../core/model/parse.js';
import type { DiagramInput } from '../../core/model/records.js';
import { NO_PAGE, type Environment } from '../../core/scene/environment.js';
import { loadShapeSets } from '../../core/scene/shape-sets.js';
import { element } from '../../formats/common/markup.js';
import { diagramOf, pagesOf, warnOfOthers } from '../../formats/common/pages.js';
import { takeTitle } from '../../formats/common/title.js';
import { literalColor } from '../css-color.js';
import { itemsIn, layersOf, NO_EXTENT, rootAttributesOf, stacked } from '../draw.js';
import { iconsFor } from '../icons.js';
import { framingOf, warnerOf, type Framing } from '../options.js';
import { unlinkerFor } from '../pages.js';
import { painted, PLAIN_FAMILY } from '../paints.js';
import { themePaints } from '../theme-paints.js';
import { arrangementsOf, hasNoPositions, sceneFor, type Arrangement, type Wishes } from './arrangements.js';
import { cssPaints, PAGE_TEXT } from './css-paints.js';
import { readableWidth } from './first-sight.js';
import type { PictureFont } from './font.js';
import { drawHeading } from './heading.js';
import { InlinePicture } from './inline-picture.js';
import { startOf } from './reading-order.js';

export interface PagePictureOptions extends Wishes {
  /** Pixels of room. A diagram with no positions is set more closely, or turned, until it can be read in them. */
  width?: number;
  /** For a picture that cannot be drawn again: a narrower room, which it suits too if it can without turning. */
  leastWidth?: number;
  /** One of the kit's themes, which brings a background. Default: the colours follow the page. */
  theme?: string;
  /** What a screen reader calls the picture. Default: the document's title. */
  label?: string;
  /** Starts each id in the picture. Default: a new one each time. */
  idPrefix?: string;
  /** Default: Helvetica or its like, with the widths of text guessed. */
  font?: PictureFont;
  onWarning?: (warning: string) => void;
}

export interface PagePicture {
  svg: string;
}

/** One arrangement, drawn. */
interface Attempt {
  picture: InlinePicture;
  body: string[];
  framing: Framing;
  /** The least width at which it can be read, in pixels. */
  needed: number;
}

/** Round a picture, in diagram pixels. */
const PADDING = { bare: 4, onBackground: 12 };
/** The densest setting is seldom less than this share of the width of the loosest. */
const MOST_SAVED = 0.45;
/** Where nothing fits, a later arrangement must be narrower than this share of an earlier one to be worth it. */
const LEAST_GAIN = 0.92;

/**
 * The first arrangement that can be read in the room, unless a later one of its list suits the least room too.
 * If none can be read, the narrowest.
 */
async function choose(
  arrangements: readonly Arrangement[][],
  room: { most: number; least: number },
  draw: (arrangement: Arrangement) => Promise<Attempt>,
): Promise<Attempt> {
  let narrowest: Attempt | undefined;
  for (const list of arrangements) {
    let fitting: Attempt | undefined;
    for (const arrangement of list) {
      const attempt = await draw(arrangement);
      if (attempt.needed <= room.least) return attempt;
      if (attempt.needed <= room.most) fitting ??= attempt;
      if (!narrowest || attempt.needed < narrowest.needed * LEAST_GAIN) narrowest = attempt;
      // Each try is a whole layout. Where none will fit, one step closer still shows more at a time.
      const isHopeless = attempt.needed * MOST_SAVED > room.most;
      if (isHopeless && (list !== arrangements.at(-1) || arrangement !== list[0])) break;
    }
    if (fitting) return fitting;
  }
  return narrowest!;
}

/**
 * Draws a diagram as SVG to put into a page. It needs no DOM.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function drawForPage(input: DiagramInput, options: PagePictureOptions = {}): Promise<PagePicture> {
  const {
    width = Infinity,
    leastWidth = width,
    font,
    idPrefix = `p${Math.random().toString(36).slice(2, 10)}`,
  } = options;
  const theme = options.theme === 'auto' ? undefined : options.theme;
  const fontFamily = font?.family ?? PLAIN_FAMILY;
  const paints = theme ? { ...themePaints(theme), fontFamily } : cssPaints(fontFamily);
  const warn = warnerOf({ onWarning: options.onWarning });
  const whole = parseDiagram(input);
  const pages = pagesOf(whole);
  warnOfOthers(pages, pages[0]!, 'A picture', warn);
  const page = diagramOf(pages[0]!, warn);
  const [heading, diagram] = options.layout || hasNoPositions(page) ? takeTitle(page) : [undefined, page];
  const [icons] = await Promise.all([iconsFor(diagram.nodes), loadShapeSets(diagram.nodes)]);
  const environment: Environment = {
    ...NO_PAGE,
    ...icons,
    measure: font?.measure ?? NO_PAGE.measure,
    isColor: (text) => !!paints.resolve(text),
    rgbaOf: literalColor,
  };

  const room = { most: width, least: Math.min(leastWidth, width) };
  const arrangements = arrangementsOf(diagram, options);
  const { picture, body, framing } = await choose(arrangements, room, async (arrangement) => {
    const scene = await sceneFor(arrangement, environment);
    const picture = new InlinePicture(scene, paints, warn, idPrefix);
    const body = stacked(itemsIn(scene, undefined).flatMap((item) => layersOf(picture, item)));
    const padding = PADDING[theme ? 'onBackground' : 'bare'];
    if (heading) body.unshift(drawHeading(picture, heading, room.least - padding * 2, theme ? paints.text : PAGE_TEXT));
    const framing = framingOf(picture.extent ?? NO_EXTENT, { padding }, 1);
    return { picture, body, framing, needed: readableWidth(framing.width, picture.smallestText ?? NO_PAGE.fontSize) };
  });

  const { title, description } = diagram.meta ?? {};
  const ground = theme
    ? element('rect', { class: 'background', ...framing.area, ...painted('fill', paints.background) })
    : '';
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...rootAttributesOf(picture, framing),
    // The text was measured with none of what an article may pass down.
    'font-style': 'normal',
    'letter-spacing': 'normal',
    'word-spacing': 'normal',
    // An image has no parts, so its links would be lost to a screen reader.
    role: body.some((markup) => markup.startsWith('<a ')) ? 'group' : 'img',
    'aria-label': options.label ?? (typeof title === 'string' ? title : 'Diagram'),
    'aria-description': typeof description === 'string' ? description : undefined,
    'data-smallest-text': picture.smallestText ?? NO_PAGE.fontSize,
    'data-start': startOf(diagram),
    'data-turns': arrangements.flat().length > 1 ? '' : undefined,
  };
  const svg = element('svg', attributes, ground + body.join('') || ' ');
  // With one page, a link such as `#install` is to a part of the article.
  return { svg: pages.length > 1 ? unlinkerFor(whole)(svg) : svg };
}
