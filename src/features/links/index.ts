import { isSafeLink, type DrawnItem, type Extension } from '../../extend.js';

function linkOf(item: DrawnItem | undefined): string | undefined {
  return item?.kind === 'node' && isSafeLink(item.record.href) ? item.record.href : undefined;
}

/** Follows a node's `href`: by a key, or by a click anywhere on the node where that edits nothing. */
export const links: Extension = {
  name: 'links',
  setup(context) {
    const { canvas, input, scene, view, signal } = context;
    const selectedLink = (): string | undefined =>
      input.selected.length === 1 ? linkOf(input.selected[0]) : undefined;
    // Another tab leaves unsaved work alone.
    const open = (href: string): void =>
      void canvas.ownerDocument.defaultView!.open(href, href.startsWith('#') ? '_self' : '_blank', 'noopener');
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
        if (href && target === canvas && canvas.readonly && !view.hasTypedContent(node!)) open(href);
      },
      { signal },
    );
  },
};
