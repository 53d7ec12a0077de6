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
const ENTRY = { height: 26, fontSize: 13, weight: 500, padding: 40, gap: 8 };
const PADDING = { top: 2, right: 24, bottom: 20, left: 24 };

/** A column of small nodes, each marked as those that it counts. */
function nodesOfKey(summary: DiagramDiff['summary']): NodeRecord[] {
  const { height, fontSize, weight, padding, gap } = ENTRY;
  const key = keyOf(summary);
  const labels = key.length ? key.map(({ count }) => count) : [NO_DIFFERENCES];
  const width = Math.ceil(Math.max(...labels.map((label) => guessWidth(label, fontSize, weight)))) + padding;
  return labels.map((label, index) => {
    const node = { id: `key-${index}`, label, x: 0, y: index * (height + gap), width, height, fontSize };
    return key[index] ? { ...markedNode(node, key[index].mark), class: 'key' } : { ...node, shape: 'text' };
  });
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
