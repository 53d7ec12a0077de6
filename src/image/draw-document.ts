import { diagramOf, pagesOf, warnOfOthers } from '../formats/common/pages.js';
import { parseDiagram } from '../core/model/parse.js';
import { stillScene } from '../formats/common/still-scene.js';
import type { DiagramInput } from '../core/model/records.js';
import { literalColor } from './css-color.js';
import { drawSvg, itemsIn } from './draw.js';
import { iconsFor } from './icons.js';
import { warnerOf, type SvgOptions } from './options.js';
import { subjectOf, unlinkerFor } from './pages.js';
import { SvgPicture } from './svg-picture.js';
import { themePaints } from './theme-paints.js';

export async function drawDocument(diagram: DiagramInput, options: SvgOptions): Promise<string> {
  const { theme, layout, only, typeColors } = options;
  const paints = themePaints(theme);
  const warn = warnerOf(options);
  const whole = parseDiagram(diagram);
  const pages = pagesOf(whole);
  const { page, subgraph } = subjectOf(whole, pages, options) ?? {};
  if (!page) warnOfOthers(pages, pages[0]!, 'A picture', warn);
  const scene = await stillScene(
    diagramOf(page ?? pages[0]!, warn),
    typeof layout === 'string' ? { algorithm: layout } : layout,
    { scope: subgraph },
  );
  scene.environment = {
    ...scene.environment,
    isColor: (text) => !!paints.resolve(text),
    rgbaOf: literalColor,
    ...(await iconsFor(scene.store.nodes)),
  };
  if (typeColors) {
    scene.typeTints.configure(typeColors);
    scene.typeTints.follow([...scene.nodes.values()], [...scene.edges.values()]);
    scene.update();
  }
  const items = itemsIn(scene, only as string[] | undefined);
  return unlinkerFor(whole)(drawSvg(new SvgPicture(scene, paints, warn), items, options));
}
