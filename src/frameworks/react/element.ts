import {
  createElement,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type HTMLAttributes,
  type ReactElement,
  type ReactNode,
  type Ref,
  type RefObject,
} from 'react';
import { otherProps, PropWriter, serverAttributesOf, type ElementSpec, type Props } from '../common.js';
import { handlerName, type HandlerName } from '../event-names.js';

/** An element's own props, its events as `onFlowChange` and so on, and those of any HTML element. */
export type ReactProps<Element, Own, Events> = Own & {
  [Type in keyof Events & string as HandlerName<Type>]?: (event: Events[Type]) => void;
} & Omit<HTMLAttributes<Element>, keyof Own> & { ref?: Ref<Element> };

export type ReactComponent<Element, Own, Events> = (props: ReactProps<Element, Own, Events>) => ReactElement;

const never = (): (() => void) => () => {};

/** Renders an element with its props and listeners. `also` names further props that are not for the DOM. */
export function useElement(
  spec: ElementSpec,
  props: Props,
  children: ReactNode,
  also: readonly string[] = [],
): [ReactElement, RefObject<HTMLElement | null>] {
  const element = useRef<HTMLElement>(null);
  const latest = useRef(props);
  const writer = useRef<PropWriter>(null);
  const isFromServer = useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
  // React writes these once, on the server, and finds them there when it hydrates. After that the writer has them.
  const [attributes] = useState(() => (isFromServer ? serverAttributesOf(spec, props) : {}));
  useImperativeHandle(props.ref as Ref<HTMLElement>, () => element.current!, []);
  useLayoutEffect(() => {
    latest.current = props;
    (writer.current ??= new PropWriter(element.current!, spec)).write(props);
  });
  useLayoutEffect(() => {
    if (!spec.events.length) return;
    const stay = new AbortController();
    const tell = (event: Event): void =>
      (latest.current[handlerName(event.type)] as EventListener | undefined)?.(event);
    for (const type of spec.events) element.current!.addEventListener(type, tell, { signal: stay.signal });
    return () => stay.abort();
  }, [spec]);
  const others = otherProps(spec, props, [...also, ...spec.events.map(handlerName)]);
  return [createElement(spec.tag, { ...others, ...attributes, ref: element }, children), element];
}

export function wrap<P>(spec: ElementSpec): (props: P) => ReactElement {
  const Element = (props: P): ReactElement =>
    useElement(spec, props as Props, (props as Props).children as ReactNode)[0];
  return Object.assign(Element, { displayName: spec.tag });
}
