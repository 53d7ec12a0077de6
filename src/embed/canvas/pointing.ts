import type { DrawnNode, ExtensionContext, PointerDetail } from '../../extend.js';

/** A node with its edges, and the nodes at their other ends. */
function neighbourhoodOf({ scene }: ExtensionContext, node: DrawnNode): string[] {
  const around = scene.edgesOf(node).flatMap((edge) => [edge, edge.source, edge.target]);
  return [node, ...around].flatMap((item) => item?.id ?? []);
}

/** Tells `light` what to light as the mouse, a tap or the keyboard's ring comes to a node, and `undefined` as it leaves. */
export function followPointing(context: ExtensionContext, light: (ids: string[] | undefined) => void): void {
  const { canvas, input, signal } = context;
  let pointed: string | undefined;
  let ringed: string | undefined;
  let isTouch = false;
  const point = (id: string | undefined): void => {
    const node = context.scene.nodes.get(id!);
    // An open group is the ground that the pointer crosses on its way to a node.
    const isGround = !node || context.scene.childrenOf(node).some(({ hidden }) => !hidden);
    const next = isGround ? undefined : id;
    if (next === pointed) return;
    pointed = next;
    light(isGround ? undefined : neighbourhoodOf(context, node));
  };
  const on = (type: 'flow-hover' | 'flow-click', isFor: () => boolean): void =>
    canvas.addEventListener(type, ({ detail }: CustomEvent<PointerDetail>) => isFor() && point(detail.node), {
      signal,
    });
  for (const type of ['pointerover', 'pointerdown'] as const)
    canvas.addEventListener(type, ({ pointerType }) => (isTouch = pointerType === 'touch'), { signal, capture: true });
  on('flow-hover', () => !isTouch);
  on('flow-click', () => isTouch);
  canvas.addEventListener('flow-scope', () => point(undefined), { signal });
  canvas.addEventListener('focusout', () => isTouch && point(undefined), { signal });
  canvas.addEventListener(
    'flow-render',
    () => {
      const id = input.hasFocus ? input.ring?.item.id : undefined;
      // A press takes the ring away, and has pointed at something itself.
      if (id !== ringed && (id !== undefined || pointed === ringed)) point(id);
      ringed = id;
    },
    { signal },
  );
}
