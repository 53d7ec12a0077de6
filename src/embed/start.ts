import { loadPart } from '../core/model/load-part.js';
import type { Diagram } from '../core/model/records.js';
import { reportFrom } from '../elements/lit/report.js';
import { settingsOf, type EmbedSettings } from './common/settings.js';
import type { EmbedView } from './common/view.js';
import { embedFor, replaceBlock, wholeBlockOf } from './fence.js';
import { Frame } from './frame/frame.js';
import { noteOf, problemOf } from './note.js';
import { loadDrawing, startPicture } from './picture/view.js';
import { builtPictureIn, release, SEEN, stepsOf } from './placeholder.js';
import { readEmbedded, readFile, textFormatOf } from './reading.js';

/** The script that defines `<flow-canvas>`. */
export interface Kit {
  /** The page itself has loaded it. */
  isOnPage: boolean;
  load: () => Promise<void>;
}

/** Nodes and edges. A picture is drawn in one go, and a larger one would hold the page up. */
const MOST_IN_A_PICTURE = 500;

/** A picture is far lighter. Files that may have pages, groups to open or the page's own node types get a canvas. */
function needsCanvas({ view, widgets, compare, format, src, diagram = '' }: EmbedSettings, kit: Kit): boolean {
  if (view === 'canvas' || view === 'picture') return view === 'canvas';
  if (widgets?.length) return true;
  if (compare || format === 'mermaid' || format === 'dot') return false;
  // A page that has loaded the kit itself saves nothing by a picture, and its scripts may well use the canvas.
  return src ? kit.isOnPage || !textFormatOf(src) : /^\s*[{[<]/.test(diagram);
}

/** If the earlier version cannot be read, the later one is shown alone, and a note says so. */
async function compared(frame: Frame, earlier: string, later: Promise<Diagram>): Promise<Diagram> {
  const page = frame.host.ownerDocument;
  const reading = readFile(page, earlier, undefined, () => {}).catch(problemOf);
  const [{ compareFor }, before, after] = await Promise.all([
    loadPart('comparing', () => import('./compare.js')),
    reading,
    later,
  ]);
  if ('message' in before) {
    frame.setLegend(noteOf(page, `What has changed is not shown. ${before.message}`));
    reportFrom(frame.host, before);
    return after;
  }
  const { diagram, legend } = compareFor(page, before, after);
  frame.setLegend(legend);
  return diagram;
}

async function startView(embed: HTMLElement, frame: Frame, settings: EmbedSettings, kit: Kit): Promise<EmbedView> {
  const warn = (message: string): void => reportFrom(embed, { code: 'import-warning', message });
  let reading: Promise<Diagram> | undefined;
  const read = (): Promise<Diagram> => {
    if (reading) return reading;
    const diagram = readEmbedded(embed.ownerDocument, settings, warn);
    return (reading = settings.compare ? compared(frame, settings.compare, diagram) : diagram);
  };
  const suitsPicture = async (): Promise<boolean> => {
    const [{ nodes, edges }] = await Promise.all([read(), loadDrawing()]);
    return nodes.length + edges.length <= MOST_IN_A_PICTURE;
  };
  const drawn = settings.compare ? null : builtPictureIn(embed);
  if (!needsCanvas(settings, kit) && (drawn || settings.view === 'picture' || (await suitsPicture()))) {
    const outline = [...embed.querySelectorAll(':scope > [data-flow-outline] > li')];
    frame.setOutline(outline.map(({ textContent }) => textContent));
    return startPicture(frame, settings, { read, warn, drawn });
  }
  // A canvas reads a file itself, and says what is wrong with it. A code block must stay if it cannot be read.
  const [{ startCanvas }, diagram] = await Promise.all([
    loadPart('diagrams', () => import('./canvas/view.js')),
    settings.compare || settings.format ? read() : reading,
    kit.load(),
  ]);
  return startCanvas(frame, settings, diagram);
}

/** `standIn` is what the page shows until then. It is left as it is if the diagram cannot be shown. */
async function show(embed: HTMLElement, standIn: HTMLElement, kit: Kit, replace: () => void): Promise<void> {
  const settings = settingsOf(embed);
  const steps = stepsOf(standIn);
  // The captions are ready before the diagram shows, so that the page changes its length only once.
  const walkthrough = steps && loadPart('walkthroughs', () => import('./walkthrough.js')).catch(problemOf);
  const frame = new Frame(embed, settings, { standIn, hasSteps: !!steps, loadKit: kit.load });
  try {
    const [view, lead] = await Promise.all([startView(embed, frame, settings, kit), walkthrough]);
    await frame.reveal(view, () => {
      if (steps && !steps.hasAttribute('for')) frame.putBelow(steps);
      replace();
      if (lead && 'message' in lead) reportFrom(embed, lead);
      else if (steps) lead?.startWalkthrough(embed, view, steps);
    });
  } catch (error) {
    frame.remove();
    throw error;
  }
}

/** Shows a placeholder's diagram, or under what it holds, why that cannot be done. */
export async function startEmbed(embed: HTMLElement, kit: Kit): Promise<void> {
  const fallback = [...embed.childNodes];
  try {
    await show(embed, embed, kit, () => {
      // Until now, a built picture's placeholder has been its frame.
      if (builtPictureIn(embed)) for (const name of ['tabindex', 'role', 'aria-label']) embed.removeAttribute(name);
      for (const node of fallback) if (node.parentNode === embed) node.remove();
      release(embed);
    });
  } catch (error) {
    const problem = problemOf(error);
    release(embed);
    embed.querySelector(':scope > [data-flow-note]')?.remove();
    embed.append(noteOf(embed.ownerDocument, problem.message));
    reportFrom(embed, problem);
  }
}

/** Shows a code block's diagram in its place, or after it, why that cannot be done. */
export async function startFence(block: HTMLElement, kit: Kit): Promise<void> {
  const whole = wholeBlockOf(block);
  const embed = Object.assign(embedFor(block), { [SEEN]: true });
  whole.before(embed);
  try {
    await show(embed, whole, kit, () => replaceBlock(whole, embed));
  } catch (error) {
    const problem = problemOf(error);
    embed.remove();
    if (whole.nextElementSibling?.matches('[data-flow-note]')) whole.nextElementSibling.remove();
    whole.after(noteOf(block.ownerDocument, `This diagram is shown as text. ${problem.message}`));
    reportFrom(block, problem);
  }
}
