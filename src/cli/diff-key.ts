import { markedNode } from '../compare/looks.js';
import type { DiagramDiff } from '../compare/types.js';
import { keyOf, NO_DIFFERENCES } from '../compare/words.js';
import type { Size } from '../core/geometry/box.js';
import type { NodeRecord } from '../core/model/records.js';
import { guessWidth } from '../core/scene/typeset.js';
import { element, escaped } from '../formats/common/markup.js';
import { drawDocument } from '../image/draw-document.js';
import { painted } from '../image/paints.js';
import { themePaints } from '../image/theme-paints.js';

/** In pixels. */
const ENTRY = { height: 26, fontSize: 13, weight: 500, padding: 40, gap: 12 };
const PADDING = { top: 2, right: 24, bottom: 20, left: 24 };

/** A row of small nodes, each marked as those that it counts. */
function nodesOfKey(summary: DiagramDiff['summary']): NodeRecord[] {
  const { height, fontSize, weight, padding, gap } = ENTRY;
  let x = 0;
  const entry = (label: string): NodeRecord => {
    const width = Math.ceil(guessWidth(label, fontSize, weight)) + padding;
    x += width + gap;
    return { id: `key-${x}`, label, x: x - width - gap, y: 0, width, height, fontSize };
  };
  const key = keyOf(summary);
  if (!key.length) return [{ ...entry(NO_DIFFERENCES), shape: 'text' }];
  return key.map(({ mark, count }) => ({ ...markedNode(entry(count), mark), class: 'key' }));
}

function sizeOf(svg: string): Size {
  const lengthOf = (name: string): number => Number(new RegExp(` ${name}="([^"]*)"`).exec(svg)![1]);
  return { width: lengthOf('width'), height: lengthOf('height') };
}

/** One SVG with a picture, and the key to its marks below it. */
export async function withKey(
  svg: string,
  summary: DiagramDiff['summary'],
  theme: string | undefined,
): Promise<string> {
  const key = await drawDocument({ nodes: nodesOfKey(summary) }, { theme, padding: PADDING, background: 'none' });
  const [above, below] = [sizeOf(svg), sizeOf(key)];
  // A wide picture is shown small, and its key must still be read.
  const scale = Math.max(1, above.width / 1200);
  const size = { width: Math.max(above.width, below.width), height: Math.ceil(above.height + below.height * scale) };
  const words = keyOf(summary).flatMap(({ mark, texts }) => texts.map((text) => `${text} (${mark}).`));
  const parts = [
    element('desc', {}, escaped(words.join('\n') || NO_DIFFERENCES)),
    element('rect', { ...size, ...painted('fill', themePaints(theme).background) }),
    element('g', { transform: `translate(${Math.floor((size.width - above.width) / 2)} 0)` }, svg),
    element('g', { transform: `translate(0 ${above.height}) scale(${scale.toFixed(3)})` }, key),
  ];
  const root = { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}` };
  return `${element('svg', root, `\n${parts.join('\n')}\n`)}\n`;
}
