import { FlowError } from '../../core/model/errors.js';
import type { Diagram } from '../../core/model/records.js';
import { drawForPage, type PagePictureOptions } from '../../image/page/draw.js';
import { fontOf } from '../../image/page/font.js';
import type { EmbedSettings } from '../common/settings.js';
import { inTurn } from './in-turn.js';
import { svgElementOf } from './svg-element.js';

export type DrawOptions = Pick<EmbedSettings, 'theme' | 'layout' | 'direction' | 'line' | 'label'> & {
  width: number;
  onWarning: (warning: string) => void;
};

const BAD_OPTION = /^(invalid-argument|unknown-theme|unknown-layout)$/;

/** Draws a diagram in the font of an element. A misspelt attribute is warned of, and it is then drawn as its text says. */
export async function drawIn(host: HTMLElement, diagram: Diagram, options: DrawOptions): Promise<SVGSVGElement> {
  const font = await fontOf(host, JSON.stringify(diagram));
  const { width, label, onWarning } = options;
  const { svg } = await inTurn(host.ownerDocument.defaultView!, () =>
    drawForPage(diagram, { ...(options as PagePictureOptions), font }).catch((error: unknown) => {
      if (!(error instanceof FlowError && BAD_OPTION.test(error.code))) throw error;
      onWarning(error.message);
      return drawForPage(diagram, { width, label, onWarning, font });
    }),
  );
  return svgElementOf(host.ownerDocument, svg);
}
