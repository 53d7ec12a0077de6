<!-- A `<flow-canvas>` or a `<flow-editor>`, with its bindings and the components of its types. -->
<script lang="ts">
  import { onMount, setContext, tick, untrack, type Component } from 'svelte';
  import type { Diagram, Edit, FlowCanvas } from '../../index.js';
  import { CANVAS, CanvasBinding, readDeep, type BoundProps, type ElementSpec, type Portal } from '../common.js';
  import Element from './Element.svelte';
  import OnePortal from './Portal.svelte';

  interface Props extends Pick<BoundProps, 'diagram' | 'scope' | 'scopePath' | 'selection' | 'viewport'> {
    spec: ElementSpec;
    given: BoundProps & { onchange?: (diagram: Diagram, edit: Edit) => void };
    element?: HTMLElement;
  }

  let {
    spec,
    given,
    element = $bindable(),
    diagram = $bindable(),
    scope = $bindable(),
    scopePath = $bindable(),
    selection = $bindable(),
    viewport = $bindable(),
  }: Props = $props();
  const { nodeTypes, edgeTypes, onchange, ...others } = $derived(given);
  let canvas = $state.raw<FlowCanvas>();
  let portals = $state.raw<Portal<Component>[]>([]);
  let binding = $state.raw<CanvasBinding<Component>>();
  const current = (): BoundProps => ({ diagram, scope, scopePath, selection, viewport, nodeTypes, edgeTypes });
  // Spread props are read again when any of them changes. This is, only when it is another object.
  const shownDiagram = $derived(diagram);

  setContext(CANVAS, {
    get current() {
      return canvas;
    },
  });

  onMount(() => {
    const made = (binding = new CanvasBinding<Component>(element!, spec, current(), {
      ready: (found) => (canvas = found),
      edited(next, edit) {
        // An app that both owns the data and listens decides for itself what becomes of a request.
        if (diagram && !(onchange && canvas?.controlled)) diagram = next();
        onchange?.(next(), edit);
      },
      scoped: (value) => (scope = value),
      entered: (value) => (scopePath = value),
      selected: (value) => (selection = value),
      moved: (value) => (viewport = value),
      show: (shown) => ((portals = shown), tick()),
    }));
    return () => made.stop();
  });
  $effect(() => {
    readDeep(shownDiagram);
    untrack(() => binding?.update(current(), true));
  });
  $effect(() => {
    readDeep([scope, scopePath, selection, viewport, Object.keys({ ...nodeTypes, ...edgeTypes })]);
    untrack(() => binding?.update(current()));
  });
</script>

<Element {spec} given={others} bind:element>
  {#each portals as portal (portal.key)}
    <OnePortal {portal} />
  {/each}
</Element>
