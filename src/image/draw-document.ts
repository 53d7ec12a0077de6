import { stillScene } from '../layout/still-scene.js';
import type { DiagramInput } from '../model/records.js';
import { drawSvg, itemsIn } from './draw.js';
import { warnerOf, type SvgOptions } from './options.js';
import { Sketch } from './sketch.js';
import { themePaints } from './theme-paints.js';

export async function drawDocument(diagram: DiagramInput, options: SvgOptions): Promise<string> {
  const { theme, layout, only } = options;
  const paints = themePaints(theme);
  const scene = await stillScene(diagram, typeof layout === 'string' ? { algorithm: layout } : layout);
  return drawSvg(new Sketch(scene, paints, warnerOf(options)), itemsIn(scene, only as string[] | undefined), options);
}
