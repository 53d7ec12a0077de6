import { stillScene } from '../formats/common/still-scene.js';
import type { DiagramInput } from '../core/model/records.js';
import { drawSvg, itemsIn } from './draw.js';
import { warnerOf, type SvgOptions } from './options.js';
import { SvgPicture } from './svg-picture.js';
import { themePaints } from './theme-paints.js';

export async function drawDocument(diagram: DiagramInput, options: SvgOptions): Promise<string> {
  const { theme, layout, only } = options;
  const paints = themePaints(theme);
  const scene = await stillScene(diagram, typeof layout === 'string' ? { algorithm: layout } : layout);
  return drawSvg(
    new SvgPicture(scene, paints, warnerOf(options)),
    itemsIn(scene, only as string[] | undefined),
    options,
  );
}
