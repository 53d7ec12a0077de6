import { stillScene } from '../formats/common/still-scene.js';
import type { DiagramInput } from '../core/model/records.js';
import { loadPart } from '../core/model/load-part.js';
import { isIconName } from '../core/scene/icon-names.js';
import { literalColor } from './css-color.js';
import { drawSvg, itemsIn } from './draw.js';
import { warnerOf, type SvgOptions } from './options.js';
import { SvgPicture } from './svg-picture.js';
import { themePaints } from './theme-paints.js';

export async function drawDocument(diagram: DiagramInput, options: SvgOptions): Promise<string> {
  const { theme, layout, only } = options;
  const paints = themePaints(theme);
  const scene = await stillScene(diagram, typeof layout === 'string' ? { algorithm: layout } : layout);
  const hasIcons = [...scene.store.nodes].some(({ icon }) => isIconName(icon));
  scene.environment = {
    ...scene.environment,
    isColor: (text) => !!paints.resolve(text),
    rgbaOf: literalColor,
    ...(hasIcons && (await loadPart('icons', () => import('../core/scene/icons.js')))),
  };
  return drawSvg(
    new SvgPicture(scene, paints, warnerOf(options)),
    itemsIn(scene, only as string[] | undefined),
    options,
  );
}
