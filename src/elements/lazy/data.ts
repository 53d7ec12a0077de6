import { revealFocus } from '../../input/reveal-focus.js';
import { itemsToShow, rangeFor } from '../../view/culling.js';
import { Stamper } from '../../view/stamper.js';
import { keepSheet } from '../added-sheets.js';
import { loadFile } from '../canvas/download.js';
import type { Parts } from '../canvas/parts.js';
import { statusStyles } from '../canvas/status-styles.js';
import { measurePorts, watchPorts } from '../node/inline-ports.js';

/** What a diagram needs beyond a little markup: files, elements made from records, culling, inline ports and controls. */
export function install(parts: Parts): void {
  const { stage, measurer } = parts.view;
  stage.stamper = new Stamper(parts.view);
  stage.culling = { rangeFor, itemsToShow };
  stage.isRecastDue = true;
  measurer.measurePorts = measurePorts;
  measurer.watchPorts = watchPorts;
  parts.input.focus.reveal = (element, isTyping) => revealFocus(parts.view, element, isTyping);
  keepSheet(parts.view, statusStyles);
  parts.view.restyle();
  parts.source.readWith((...given) => loadFile(parts, ...given));
}
