// A CMS takes each line break in markup for the author's, and writes <br> and <p> there. The parser then closes the
// canvas at the first paragraph's end, and the rest of the diagram lies after it.

const ITEM = 'flow-node, flow-edge';
const isKit = (node: Node | null): boolean => !!node?.nodeName.startsWith('FLOW-');
const isBlank = (node: Node): boolean => node.nodeType !== node.ELEMENT_NODE && !node.textContent?.trim();

function neighbour(node: Node, way: 'previousSibling' | 'nextSibling'): Node | null {
  let next = node[way];
  while (next && isBlank(next)) next = next[way];
  return next;
}

/** The node that the parser cut off at the end of `parent`, if it did. */
function openNodeIn(parent: Element): Element | undefined {
  const last = parent.lastElementChild;
  return last?.localName === 'flow-node' && !neighbour(last, 'nextSibling') ? (openNodeIn(last) ?? last) : undefined;
}

/** What follows the canvas's paragraph, up to the last block that holds a part of the diagram. */
function strayBlocks(canvas: Element): Element[] {
  const blocks: Element[] = [];
  let strays = 0;
  const paragraph = neighbour(canvas, 'nextSibling') ? null : canvas.closest('p');
  for (let at = paragraph?.nextElementSibling; at; at = at.nextElementSibling) {
    if (at.matches('flow-canvas, flow-editor') || at.querySelector('flow-canvas, flow-editor')) break;
    blocks.push(at);
    // A widget that names its canvas belongs where it is.
    if ([at, ...at.children].some((each) => isKit(each) && !each.hasAttribute('for'))) strays = blocks.length;
  }
  return blocks.slice(0, strays);
}

function gather(canvas: Element): void {
  let open = openNodeIn(canvas);
  for (const block of strayBlocks(canvas)) {
    const isWrapper = block.localName === 'p' && [...block.children].some(isKit);
    for (const child of isWrapper ? [...block.childNodes] : [block]) {
      const isTopLevel = isKit(child) && child.nodeName !== 'FLOW-PORT';
      (isTopLevel ? canvas : (open ?? canvas)).append(child);
      if (isTopLevel) open = openNodeIn(canvas);
    }
    if (isWrapper) block.remove();
  }
}

/** Makes a canvas's markup what its author wrote. */
export function repair(canvas: Element): void {
  gather(canvas);
  for (const paragraph of canvas.querySelectorAll('p')) {
    const isWrapper =
      !paragraph.hasAttributes() && (paragraph.parentNode === canvas || [...paragraph.childNodes].every(isSpare));
    if (isWrapper) paragraph.replaceWith(...paragraph.childNodes);
  }
  for (const lineBreak of canvas.querySelectorAll(`:is(flow-canvas, ${ITEM}) > br`)) {
    const around = [neighbour(lineBreak, 'previousSibling'), neighbour(lineBreak, 'nextSibling')];
    if (around.some((each) => !each || isSpare(each))) lineBreak.remove();
  }
}

function isSpare(node: Node): boolean {
  return isBlank(node) || isKit(node) || node.nodeName === 'BR';
}
