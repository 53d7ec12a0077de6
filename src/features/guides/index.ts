import { nothing, svg } from 'lit/html.js';
import { css, isLane, type Box, type Drag, type Extension, type ExtensionContext, type Point } from '../../extend.js';
import type { Stroke } from './alignments.js';
import { alignDrag, type Marks } from './guides.js';

/** Half the length of the tick across a gap's end, in screen pixels. */
const TICK = 4;

const styles = css`
  [part='guide'],
  [part='gap'] {
    stroke: var(--flow-guide-color, light-dark(#e5397d, #ff7ab0));
  }
  [part='guide-line'] {
    stroke: none;
  }
`;

const lineData = ([a, b]: Stroke): string => `M${a.x} ${a.y}L${b.x} ${b.y}`;

/** A level or plumb line, from one side of a box to the other. */
function acrossAll([a, b]: Stroke, { x, y, width, height }: Box): string {
  return a.x === b.x ? `M${a.x} ${y}L${a.x} ${y + height}` : `M${x} ${a.y}L${x + width} ${a.y}`;
}

/** A gap's line, with a tick across each end. */
function gapData([a, b]: Stroke, tick: number): string {
  const across = ({ x, y }: Point): string =>
    a.y === b.y ? `M${x} ${y - tick}v${tick * 2}` : `M${x - tick} ${y}h${tick * 2}`;
  return lineData([a, b]) + across(a) + across(b);
}

function draw({ canvas, view }: ExtensionContext, { lines, gaps }: Marks): unknown {
  const path = (part: string, pieces: string[]): unknown =>
    pieces.length ? svg`<path part=${part} d=${pieces.join('')}></path>` : nothing;
  return [
    path(
      'guide-line',
      lines.map((line) => acrossAll(line, canvas.visibleArea)),
    ),
    path('guide', lines.map(lineData)),
    path(
      'gap',
      gaps.map((gap) => gapData(gap, TICK / view.viewport.zoom)),
    ),
  ];
}

/** With `guides`, dragged and resized nodes line up with others, and keep equal gaps. */
export const guides: Extension = {
  name: 'guides',
  setup(context) {
    const show = (marks?: Marks): void => context.view.drawSvg(marks && draw(context, marks));
    context.view.addStyles(styles);
    // A lane that is dragged only changes its place among the others.
    const isGuided = ({ nodes, side }: Drag): boolean => !!context.canvas.guides && (!!side || !nodes.every(isLane));
    context.use({ joinDrag: (drag) => (isGuided(drag) ? alignDrag(context, drag, show) : undefined) });
  },
};
