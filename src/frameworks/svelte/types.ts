import type { Component, ComponentConstructorOptions, ComponentInternals, SvelteComponent } from 'svelte';
import type { HTMLAttributes } from 'svelte/elements';
import type { Diagram, Edit } from '../../core/model/types.js';
import type { BoundProps, EdgeComponentProps, NodeComponentProps } from '../common.js';

/** An element's own props, its events as `onflow-change` and so on, and the attributes of any HTML element. */
type SvelteProps<Element extends HTMLElement, Own, Events> = Own & {
  [Type in keyof Events & string as `on${Type}`]?: (event: Events[Type]) => void;
} & Omit<HTMLAttributes<Element>, keyof Own> & { element?: Element };

export type SvelteElement<Element extends HTMLElement, Own, Events> = Component<
  SvelteProps<Element, Own, Events>,
  object,
  'element'
>;

// Where the data is a union, a component may be for any one member of it.
type ForNodes<N> = Component<NodeComponentProps<N>> | (N extends unknown ? Component<NodeComponentProps<N>> : never);
type ForEdges<E> = Component<EdgeComponentProps<E>> | (E extends unknown ? Component<EdgeComponentProps<E>> : never);

/** One whose fields the canvas fills in needs nothing of its record. */
type WithNoProps = Component<Record<string, never>>;

interface Bindings<N, E> extends BoundProps<N, E, ForNodes<N> | WithNoProps, ForEdges<E> | WithNoProps> {
  /** The document after an edit, and the edit. With `controlled`, it takes the place of `bind:diagram`. */
  onchange?: (diagram: Diagram<N, E>, edit: Edit<N, E>) => void;
}

type Bindable = 'element' | 'diagram' | 'scope' | 'scopePath' | 'selection' | 'viewport';

/** Svelte's tools find the type parameters of a component through a constructor. */
export interface CanvasComponent<Element extends HTMLElement, Own, Events> {
  new <N = unknown, E = unknown>(
    options: ComponentConstructorOptions<SvelteProps<Element, Own & Bindings<N, E>, Events>>,
  ): SvelteComponent<SvelteProps<Element, Own & Bindings<N, E>, Events>> & { $$bindings?: Bindable };
  <N = unknown, E = unknown>(
    internals: ComponentInternals,
    props: SvelteProps<Element, Own & Bindings<N, E>, Events>,
  ): object;
  z_$$bindings?: Bindable;
}
