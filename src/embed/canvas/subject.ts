import { boxBetween, inflate, unionOf, type Box, type ExtensionContext } from '../../extend.js';
import type { Subject } from '../../image/page/first-sight.js';
import { startOf } from '../../image/page/reading-order.js';
import { shownDiagram } from './shown-diagram.js';

/** Around the diagram, in its own units. */
export const MARGIN = 20;

/** The elements that show text of their own, in shadow roots too. */
function* textsIn(root: Element | ShadowRoot): Generator<Element> {
  if ('shadowRoot' in root) {
    const hasText = [...root.childNodes].some((each) => each.nodeType === each.TEXT_NODE && each.textContent!.trim());
    if (hasText && root.checkVisibility()) yield root;
    if (root.shadowRoot) yield* textsIn(root.shadowRoot);
  }
  for (const child of root.children) yield* textsIn(child);
}

/** The page of the diagram that is on show, as the browser has drawn it. An empty one gives nothing. */
export function measureSubject(context: ExtensionContext): Subject | undefined {
  const { canvas, scene, view } = context;
  const page = canvas.ownerDocument.defaultView!;
  const nodes = [...scene.nodes.values()].filter(({ hidden }) => !hidden);
  const edges = [...scene.edges.values()].filter(({ hidden }) => !hidden);
  const boxes: Box[] = [...nodes, ...edges].map(({ id, bounds }) => (scene.isSmall && canvas.boundsOf(id)) || bounds);
  if (!boxes.length) return undefined;
  const sizeOf = (element: Element): number => parseFloat(page.getComputedStyle(element).fontSize);
  const sizes = new Set<number>();
  // Labels may lie outside their node or edge.
  for (const { id } of view.shown) {
    const element = view.elementOf(id);
    for (const text of element ? textsIn(element) : []) {
      const { left, top, right, bottom, width } = text.getBoundingClientRect();
      if (!width) continue;
      sizes.add(sizeOf(text));
      boxes.push(
        boxBetween(canvas.toDiagramPoint({ x: left, y: top }), canvas.toDiagramPoint({ x: right, y: bottom })),
      );
    }
  }
  const smallestText = sizes.size ? Math.min(...sizes) : sizeOf(canvas);
  const area = inflate(unionOf(boxes)!, MARGIN);
  return { area, start: scene.nodes.get(startOf(shownDiagram(context))!)?.bounds ?? area, smallestText };
}
