import {
  defineComponent,
  getCurrentInstance,
  h,
  inject,
  isProxy,
  nextTick,
  onBeforeUnmount,
  onMounted,
  provide,
  shallowRef,
  Teleport,
  toRaw,
  watch,
  type Component,
  type FunctionalComponent,
  type ShallowRef,
} from 'vue';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import type { Diagram, Viewport } from '../../core/model/types.js';
import type { FlowSelection } from '../../core/view/events.js';
import {
  BOUND_PROPS,
  CANVAS,
  CanvasBinding,
  readDeep,
  type BoundProps,
  type ElementSpec,
  type Portal,
} from '../common.js';
import { nameOf, propNames, useElement, type VueInstance, type VueProps } from './element.js';

interface Bindings<N, E> extends BoundProps<N, E, Component, Component> {
  'onUpdate:diagram'?: (diagram: Diagram<N, E>) => void;
  'onUpdate:scope'?: (scope: string | undefined) => void;
  'onUpdate:scopePath'?: (scopePath: string[]) => void;
  'onUpdate:selection'?: (selection: FlowSelection) => void;
  'onUpdate:viewport'?: (viewport: Viewport) => void;
}

export type CanvasComponent<Element, Own, Events> = new <N = unknown, E = unknown>(
  props: VueProps<Own & Bindings<N, E>, Events>,
) => VueInstance<Element, Own & Bindings<N, E>, Events>;

/** The canvas around a component. It is `undefined` until that is mounted, and on a server. */
export function useCanvas<N = unknown, E = unknown>(): Readonly<ShallowRef<FlowCanvas<N, E> | undefined>> {
  return inject(CANVAS, () => shallowRef<FlowCanvas<N, E>>(), true);
}

const OnePortal: FunctionalComponent<{ portal: Portal<Component> }> = ({ portal }) =>
  h(Teleport, { to: portal.element }, h(toRaw(portal.component), portal.props));

/** A component of its own, so that a pan renders what comes into view and nothing else. */
const AllPortals: FunctionalComponent<{ portals: ShallowRef<Portal<Component>[]> }> = ({ portals }) =>
  portals.value.map((portal) => h(OnePortal, { key: portal.key, portal }));

export function wrapCanvas<Wrapped>(spec: ElementSpec): Wrapped {
  return defineComponent({
    name: nameOf(spec),
    props: [...propNames(spec), ...BOUND_PROPS],
    emits: ['update:diagram', 'update:scope', 'update:scopePath', 'update:selection', 'update:viewport'],
    setup(props: BoundProps, { slots, emit }) {
      const instance = getCurrentInstance()!;
      const canvas = shallowRef<FlowCanvas>();
      const portals = shallowRef<Portal<Component>[]>([]);
      const render = useElement(spec, props as Record<string, unknown>);
      const current = (): BoundProps => ({ ...props, diagram: toRaw(props.diagram) });
      provide(CANVAS, canvas);
      onMounted(() => {
        const binding = new CanvasBinding<Component>(instance.vnode.el as HTMLElement, spec, current(), {
          ready: (found) => (canvas.value = found),
          edited: (next) => instance.vnode.props?.['onUpdate:diagram'] !== undefined && emit('update:diagram', next()),
          scoped: (scope) => emit('update:scope', scope),
          entered: (path) => emit('update:scopePath', path),
          selected: (selection) => emit('update:selection', selection),
          moved: (viewport) => emit('update:viewport', viewport),
          show: (shown) => ((portals.value = shown), nextTick()),
        });
        const readDiagram = (): unknown[] => [isProxy(props.diagram) ? readDeep(props.diagram) : props.diagram];
        const readOthers = (): unknown[] => [
          JSON.stringify([props.scope, props.scopePath, props.selection, props.viewport]),
          { ...props.nodeTypes, ...props.edgeTypes },
        ];
        watch(readDiagram, () => binding.update(current(), true), { flush: 'post' });
        watch(readOthers, () => binding.update(current()), { flush: 'post' });
        onBeforeUnmount(() => binding.stop());
      });
      return () => render([slots.default?.(), h(AllPortals, { portals })]);
    },
  }) as Wrapped;
}
