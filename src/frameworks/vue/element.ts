import { defineComponent, h, type HTMLAttributes, type PublicProps, type VNode, type VNodeArrayChildren } from 'vue';
import { attributesOf, PropWriter, serverAttributesOf, type ElementSpec, type Props } from '../common.js';
import type { HandlerName } from '../event-names.js';

/** An element's own props, its events, and the attributes of any HTML element. */
export type VueProps<Own, Events> = Own & {
  [Type in keyof Events & string as HandlerName<Type>]?: (event: Events[Type]) => void;
} & Omit<HTMLAttributes, keyof Own> &
  PublicProps;

export interface VueInstance<Element, Own, Events> {
  $props: VueProps<Own, Events>;
  $slots: { default?: () => unknown };
  $el: Element;
}

export type VueComponent<Element, Own, Events> = new () => VueInstance<Element, Own, Events>;

/** Gives the function that renders an element. Vue itself passes on the listeners and the other attributes. */
export function useElement(spec: ElementSpec, props: Props): (children: VNodeArrayChildren | undefined) => VNode {
  let writer: PropWriter | undefined;
  return (children) => {
    if (!('document' in globalThis)) return h(spec.tag, serverAttributesOf(spec, props), children);
    // Reading them here has Vue track them, at any depth.
    const attributes = attributesOf(spec, props);
    const properties = Object.fromEntries(spec.properties.map((name) => [name, props[name]]));
    const write = ({ el }: VNode): void =>
      (writer ??= new PropWriter(el as HTMLElement, spec)).write(properties, attributes);
    return h(spec.tag, { onVnodeBeforeMount: write, onVnodeBeforeUpdate: write }, children);
  };
}

/** They have no runtime types, so a bare `fit` arrives as an empty text and is written as one. */
export function propNames(spec: ElementSpec): string[] {
  return [...spec.attributes, ...spec.properties];
}

export function wrap<Component>(spec: ElementSpec): Component {
  return defineComponent({
    name: nameOf(spec),
    props: propNames(spec),
    setup(props, { slots }) {
      const render = useElement(spec, props);
      return () => render(slots.default?.());
    },
  }) as Component;
}

export function nameOf({ tag }: ElementSpec): string {
  return tag.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}
