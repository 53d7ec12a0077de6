import type { Diagram } from '../../core/model/records.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';

/** The options that decide how a diagram is drawn. */
const PASSED_ON = [
  'direction',
  'line',
  'layout',
  'edgeDefaults',
  'typeColors',
  'nodeTypes',
  'edgeTypes',
  'messages',
] as const;
const OUT_OF_SIGHT = {
  position: 'fixed',
  left: '0',
  top: '0',
  width: '800px',
  height: '600px',
  margin: '0',
  opacity: '0',
  pointerEvents: 'none',
};

/** A copy of one of the page's own nodes or edges, without those that sit in it. */
function copyOf(element: Element, kind: string, id: string): Element {
  const copy = element.cloneNode(true) as Element;
  for (const inner of copy.querySelectorAll('flow-node, flow-edge')) inner.remove();
  copy.setAttribute(`${kind}-id`, id);
  const choices = element.querySelectorAll('select');
  copy.querySelectorAll('select').forEach((select, index) => (select.value = choices[index]!.value));
  // A form must not post the copy's fields, and its radio buttons must not take the tick from the real ones.
  for (const field of copy.querySelectorAll(':is(input, select, textarea)[name]')) field.removeAttribute('name');
  return copy;
}

function copyOfTree(tree: Element): Element {
  const { direction, spacing, layerSpacing, line, blocks } = tree as unknown as Record<string, unknown>;
  return Object.assign(tree.cloneNode() as Element, { direction, spacing, layerSpacing, line, blocks });
}

/**
 * Shows one page of a canvas's document in a second canvas, which nobody sees or hears. That is put inside the first,
 * so that it inherits the theme and the page's CSS reaches its nodes. The caller removes it.
 */
export function showOutOfSight(canvas: FlowCanvas, page: Diagram): FlowCanvas {
  const { view, extensions } = canvas.services;
  const copy = canvas.ownerDocument.createElement('flow-canvas');
  Object.assign(copy.services.view.host, { emit: () => false });
  for (const name of PASSED_ON) Object.assign(copy, { [name]: canvas[name] });
  Object.assign(copy, { slot: 'overlay', className: canvas.className, inert: true, fit: true });
  Object.assign(copy.style, OUT_OF_SIGHT);

  for (const template of canvas.querySelectorAll(':scope > template[data-type]')) copy.append(template.cloneNode(true));
  const tree = canvas.querySelector(':scope > flow-tree');
  if (tree) copy.append(copyOfTree(tree));
  const records = [...page.nodes, ...page.edges];
  for (const { id } of records) {
    const element = view.bindings.elementOf(id);
    if (element && !element.isGenerated) copy.append(copyOf(element, element.recordKind, id));
  }
  // A tree draws by these hooks too, and the copy has a tree of its own.
  if (!tree) {
    copy.use({
      drawNodeAs: (node) => extensions.pipe('drawNodeAs', node),
      drawEdgeAs: (edge) => extensions.pipe('drawEdgeAs', edge),
    });
  }

  canvas.append(copy);
  copy.diagram = { ...page, viewport: undefined };
  for (const { id } of records) {
    const decoration = { ...view.decorations.fields.get(id), ...view.scene.marks.get(id) };
    if (Object.keys(decoration).length) copy.decorate(id, decoration);
  }
  return copy;
}
