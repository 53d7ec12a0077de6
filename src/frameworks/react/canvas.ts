import {
  createContext,
  createElement,
  memo,
  useContext,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type ComponentType,
  type ReactElement,
  type ReactNode,
} from 'react';
import { createPortal, flushSync } from 'react-dom';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import type { Diagram, Edit, Viewport } from '../../core/model/types.js';
import type { FlowSelection } from '../../core/view/events.js';
import { BOUND_PROPS, CanvasBinding } from '../common.js';
import type { BoundProps, EdgeComponentProps, ElementSpec, NodeComponentProps, Portal, Props } from '../common.js';
import { useElement, type ReactProps } from './element.js';

// Where the data is a union, a component may be for any one member of it.
type ForNodes<N> =
  ComponentType<NodeComponentProps<N>> | (N extends unknown ? ComponentType<NodeComponentProps<N>> : never);
type ForEdges<E> =
  ComponentType<EdgeComponentProps<E>> | (E extends unknown ? ComponentType<EdgeComponentProps<E>> : never);

interface Bindings<N, E> extends BoundProps<N, E, ForNodes<N>, ForEdges<E>> {
  /** The document after an edit, and the edit. */
  onChange?: (diagram: Diagram<N, E>, edit: Edit<N, E>) => void;
  onScopeChange?: (scope: string | undefined) => void;
  onScopePathChange?: (scopePath: string[]) => void;
  onSelectionChange?: (selection: FlowSelection) => void;
  onViewportChange?: (viewport: Viewport) => void;
}

export type CanvasComponent<Element, Own, Events> = <N = unknown, E = unknown>(
  props: ReactProps<Element, Own & Bindings<N, E>, Events>,
) => ReactElement;

type Shown = Portal<ComponentType<object>>;

const NOT_FOR_THE_DOM = [
  ...BOUND_PROPS,
  'onChange',
  'onScopeChange',
  'onScopePathChange',
  'onSelectionChange',
  'onViewportChange',
];
const CanvasContext = createContext<FlowCanvas | undefined>(undefined);

/** The canvas around a component. It is `undefined` in the first render and on a server. */
export function useCanvas<N = unknown, E = unknown>(): FlowCanvas<N, E> | undefined {
  return useContext(CanvasContext) as FlowCanvas<N, E> | undefined;
}

/** A store of its own, so that a pan renders the components that come into view and nothing else. */
class PortalStore {
  private portals: Shown[] = [];
  private listener: (() => void) | undefined;
  readonly get = (): Shown[] => this.portals;
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    return () => (this.listener = undefined);
  };

  set(portals: Shown[]): void {
    this.portals = portals;
    flushSync(() => this.listener?.());
  }
}

const OnePortal = memo(function OnePortal({ portal }: { portal: Shown }): ReactNode {
  return createPortal(createElement(portal.component, portal.props), portal.element);
});

const AllPortals = memo(function AllPortals({ store }: { store: PortalStore }): ReactNode {
  const portals = useSyncExternalStore(store.subscribe, store.get, store.get);
  return portals.map((portal) => createElement(OnePortal, { key: portal.key, portal }));
});

export function wrapCanvas<Component>(spec: ElementSpec): Component {
  function Canvas(props: Bindings<unknown, unknown> & { children?: ReactNode }): ReactElement {
    const [canvas, setCanvas] = useState<FlowCanvas>();
    const [store] = useState(() => new PortalStore());
    const latest = useRef(props);
    const binding = useRef<CanvasBinding<ComponentType<object>>>(null);
    const content = createElement(
      CanvasContext,
      { value: canvas },
      props.children,
      createElement(AllPortals, { store }),
    );
    const [rendered, element] = useElement(spec, props as Props, content, NOT_FOR_THE_DOM);
    useLayoutEffect(() => {
      latest.current = props;
      binding.current?.update(props);
    });
    useLayoutEffect(() => {
      const made = (binding.current = new CanvasBinding(element.current!, spec, latest.current, {
        ready: setCanvas,
        edited: (next, edit) => latest.current.onChange?.(next(), edit),
        scoped: (scope) => latest.current.onScopeChange?.(scope),
        entered: (path) => latest.current.onScopePathChange?.(path),
        selected: (selection) => latest.current.onSelectionChange?.(selection),
        moved: (viewport) => latest.current.onViewportChange?.(viewport),
        show: (portals: Shown[]) => store.set(portals),
      }));
      return () => {
        made.stop();
        binding.current = null;
      };
    }, [element, store]);
    return rendered;
  }
  return Object.assign(Canvas, { displayName: spec.tag }) as Component;
}
