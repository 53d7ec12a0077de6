import { css, hasPortRows, isSafeLink, type DrawnNode, type Extension } from '../../extend.js';

const styles = css`
  [part='node-link'] {
    position: absolute;
    inset: 0;
    z-index: 1;
    border-radius: inherit;
    outline: none;
    pointer-events: auto;
  }
  :host(:hover) .label {
    text-decoration: underline;
  }
`;

const linkIn = (element: HTMLElement | undefined): HTMLAnchorElement | null | undefined =>
  element?.shadowRoot?.querySelector('a[part=node-link]');

/** A group and a node with rows of ports hold buttons and fields, and so keep to their mark. */
const isCovered = ({ record }: DrawnNode): boolean => !record.group && !hasPortRows(record);

/** For a canvas that is only read: makes all of a node that has an `href` an `<a>`, which Enter follows too. */
export const nodeLinks: Extension = {
  name: 'node-links',
  setup(context) {
    const { view, input } = context;
    const afterNode = (element: HTMLElement, node: DrawnNode): void => {
      const { href } = node.record;
      let link = linkIn(element);
      if (!isSafeLink(href) || view.hasTypedContent(node) || !isCovered(node)) return link?.remove();
      link ??= element.shadowRoot!.appendChild(element.ownerDocument.createElement('a'));
      link.part.value = 'node-link';
      // The canvas is one tab stop.
      Object.assign(link, { href, target: href.startsWith('#') ? '' : '_blank', rel: 'noopener', tabIndex: -1 });
      link.ariaLabel = view.nameOf(node);
      link.title = element.shadowRoot!.querySelector<HTMLElement>('.body[title]')?.title ?? '';
      view.setItemStyles(element, 'node-links', styles);
    };
    const linkInRing = (): HTMLAnchorElement | null | undefined => {
      const element = input.ring && view.elementOf(input.ring.item.id);
      return linkIn(element) ?? element?.shadowRoot?.querySelector('a.link');
    };
    const follow = (): void => linkInRing()?.click();
    context.use({ afterNode, commands: { choose: { overrides: (how) => !how && !!linkInRing(), run: follow } } });
  },
};
