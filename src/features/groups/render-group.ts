import { css, stackOf, tokens, type DrawnNode, type ExtensionContext } from '../../extend.js';

const styles = css`
  :host(:state(group):not(:state(collapsed), :state(shaped))) {
    border-radius: var(--_radius, calc(var(--flow-node-radius, 10px) + 4px));
    box-shadow: 0 0 0 var(--_ring) var(--_border);
  }
  :host(:state(group):state(target):not(:state(shaped))) {
    background: color-mix(in srgb, ${tokens.accent} 12%, color-mix(in srgb, ${tokens.node} 70%, transparent));
  }
  :host(:state(collapsed):not(:state(shaped))) {
    box-shadow:
      0 0 0 var(--_ring) var(--_border),
      4px 4px 0 0 var(--_fill),
      4px 4px 0 1px var(--_border);
  }
  button {
    position: absolute;
    top: 6px;
    left: 8px;
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    padding: 0;
    border: 0;
    border-radius: 6px;
    background: none;
    color: var(--_muted, ${tokens.muted});
    cursor: pointer;
    pointer-events: auto;
  }
  button:hover:enabled {
    background: color-mix(in srgb, ${tokens.text} 9%, transparent);
    color: ${tokens.text};
  }
  button:disabled {
    opacity: 0.4;
    cursor: inherit;
  }
  button::before {
    content: '';
    width: 6px;
    height: 6px;
    border: solid;
    border-width: 0 1.5px 1.5px 0;
    transform: rotate(45deg) translate(-1px, -1px);
  }
  :host(:state(collapsed)) button {
    top: 10px;
    rotate: -90deg;
  }
  /* An open table shows its button only to somebody who is working on it. */
  :host(:state(table)) button {
    inset: calc(var(--_header) / 2 - 12px) 4px auto auto;
  }
  :host(:state(table):not(:state(collapsed))) button:disabled,
  :host(:state(table):not(:state(collapsed)):is(:state(pictured), :not(:hover, :state(selected)))) button {
    visibility: hidden;
  }
  /* An open lane's button is beside its header, which its title may fill. Lanes cover that place in a pool. */
  :host(:is(:state(pool), :state(lane))) button {
    z-index: 1;
    inset: calc(var(--_header) / 2 - 12px) auto auto calc(var(--_header) / 2 - 12px);
  }
  :host(:state(bare-lane)) button {
    inset: calc(var(--_header) + 2px) auto auto 2px;
  }
  :host(:state(bare-lane):state(upright)) button {
    inset: 2px auto auto calc(var(--_header) + 2px);
  }
  :host(:is(:state(pool), :state(lane)):not(:state(collapsed))) button:disabled,
  :host(:is(:state(pool), :state(lane)):not(:state(collapsed)):is(:state(pictured), :not(:hover, :state(selected))))
    button {
    visibility: hidden;
  }
  /* A padding of its own leaves the button no room, so it lies over the corner while somebody is working on the group. */
  :host(:state(padded):state(group)) button {
    z-index: 1;
  }
  :host(:state(padded):state(group):not(:state(pool), :state(lane))) button {
    inset: 0 auto auto 0;
  }
  :host(:state(padded):state(group):is(:state(pictured), :not(:state(selected))):not(:state(pool), :state(lane)))
    button {
    visibility: hidden;
  }
  /* A drawing may have its title in the left corner. */
  :host(:state(drawing)) button {
    inset: 2px 2px auto auto;
  }
  :host(:state(drawing)) button:disabled,
  :host(:state(drawing):is(:state(pictured), :not(:hover, :state(selected)))) button {
    visibility: hidden;
  }
  :host(:state(drawing)) [part='count'] {
    top: auto;
    bottom: 6px;
  }
  [part='count'] {
    position: absolute;
    top: 13px;
    right: 12px;
    min-width: 8px;
    padding: 0 5px;
    border-radius: 9px;
    background: color-mix(in srgb, var(--_tint, ${tokens.nodeBorder}) 45%, ${tokens.node});
    font-size: 11px;
    font-weight: 600;
    line-height: 18px;
    text-align: center;
  }
`;

const buttons = new WeakMap<Element, { toggle: HTMLButtonElement; count: HTMLElement }>();

/** Gives a group, a table, or any collapsed node, its look and the button that opens and shuts it. */
export function renderGroup(context: ExtensionContext, element: HTMLElement, node: DrawnNode): void {
  const { canvas, graph, view, input } = context;
  const { group = false, collapsed = false, locked = false } = node.record;
  let own = buttons.get(element);
  const hasToggle = group || collapsed || !!node.table;
  if (!own && !hasToggle) return;
  if (!own) {
    const [toggle, count] = [
      element.ownerDocument.createElement('button'),
      element.ownerDocument.createElement('span'),
    ];
    Object.assign(toggle, { type: 'button', tabIndex: -1 }).part.add('toggle');
    Object.assign(count, { ariaHidden: 'true' }).part.add('count');
    buttons.set(element, (own = { toggle, count }));
  }
  const { toggle, count } = own;
  toggle.onclick = () => {
    canvas.focus({ preventScroll: true });
    context.attempt(collapsed ? 'expand' : 'collapse', () => graph.updateNode(node.id, { collapsed: !collapsed }));
  };
  view.setItemState(element, 'group', group);
  view.setItemState(element, 'collapsed', collapsed);
  const hasLanes = (): boolean => context.scene.childrenOf(node).some(({ laneHeader }) => laneHeader);
  view.setItemState(element, 'bare-lane', !!node.laneHeader && !collapsed && !(stackOf(node.record) && hasLanes()));
  view.setItemStyles(element, 'group', hasToggle ? styles : undefined);
  for (const [part, isShown] of [
    [toggle, hasToggle],
    [count, collapsed && !node.table && !node.laneHeader],
  ] as const) {
    // Lit owns the end of the shadow root.
    if (!isShown) part.remove();
    else if (!part.parentNode) element.shadowRoot!.prepend(part);
  }
  toggle.ariaLabel = context.message(collapsed ? 'expand' : 'collapse', { name: view.nameOf(node) });
  toggle.disabled = locked || input.isReadonly;
  if (collapsed) count.textContent = String(graph.childrenOf(node.id).length);
}
