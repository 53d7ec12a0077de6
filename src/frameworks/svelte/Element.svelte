<!-- Renders any of the elements. The build writes a component for each that names its spec. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { otherProps, PropWriter, serverAttributesOf, type ElementSpec } from '../common.js';

  interface Props {
    spec: ElementSpec;
    given: Record<string, unknown> & { children?: Snippet };
    element?: HTMLElement;
    children?: Snippet;
  }

  let { spec, given, element = $bindable(), children }: Props = $props();
  let writer: PropWriter | undefined;

  const others = $derived({
    ...otherProps(spec, given, ['children']),
    ...('document' in globalThis ? {} : serverAttributesOf(spec, given)),
  });
  $effect(() => (writer ??= new PropWriter(element!, spec)).write(given));
</script>

<svelte:element this={spec.tag} bind:this={element} {...others}>
  {@render given.children?.()}{@render children?.()}
</svelte:element>
