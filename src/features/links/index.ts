import { isSafeLink, type DrawnItem, type Extension } from '../../extend.js';
import { destinationOf, goTo } from './inner-links.js';

function linkOf(item: DrawnItem | undefined): string | undefined {
  return item?.kind === 'node' && isSafeLink(item.record.href) ? item.record.href : undefined;
}

/** The mark of a node's link, if an event is on one of this canvas's. A canvas in a node looks after its own. */
function markAt(event: Event): HTMLAnchorElement | undefined {
  const path = event.composedPath() as Partial<Element>[];
  if (path.find(({ localName }) => localName === 'flow-canvas') !== event.currentTarget) return undefined;
  return path.find((each) => each.matches?.('a.link[part=link], a[part=node-link]')) as HTMLAnchorElement | undefined;
}

/**
 * Follows a node's `href`: by its mark, by a key, or by a click anywhere on the node where that edits nothing. One that
 * names a page or a node goes there, and leaves the address of the page around the canvas alone.
 */
export const links: Extension = {
  name: 'links',
  setup(context) {
    const { canvas, input, scene, view, signal } = context;
    const selectedLink = (): string | undefined =>
      input.selected.length === 1 ? linkOf(input.selected[0]) : undefined;
    const open = (href: string): void => {
      const destination = destinationOf(context, href);
      if (destination) goTo(context, destination);
      // Another tab leaves unsaved work alone.
      else canvas.ownerDocument.defaultView!.open(href, href.startsWith('#') ? '_self' : '_blank', 'noopener');
    };
    const onMark = (event: Event): void => {
      const mark = markAt(event);
      const destination = mark && destinationOf(context, mark.getAttribute('href')!);
      if (!destination || event.defaultPrevented) return;
      // An id tells people nothing of where the link leads.
      if (event.type === 'pointerover') return void (mark.title = destination.name);
      event.preventDefault();
      goTo(context, destination);
    };
    for (const type of ['click', 'pointerover']) canvas.addEventListener(type, onMark, { signal });
    // The browser follows a link that was pressed.
    let isOnLink = false;
    canvas.addEventListener('pointerdown', (event) => (isOnLink = !!markAt(event)), { signal });
    context.use({
      commands: { 'open-link': { can: () => !!selectedLink(), run: () => open(selectedLink()!) } },
      keys: { 'Alt+Enter': 'open-link' },
    });
    canvas.addEventListener(
      'flow-click',
      ({ target, detail }) => {
        const node = scene.nodes.get(detail.node!);
        const href = linkOf(node);
        // A type that draws its own content decides what a click on it does.
        if (href && !isOnLink && target === canvas && canvas.readonly && !view.hasTypedContent(node!)) open(href);
      },
      { signal },
    );
  },
};
