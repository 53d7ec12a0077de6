<!-- Mounts a type's component in an element of the kit's, with the context of the canvas. -->
<script lang="ts">
  import { getAllContexts, mount, onMount, unmount, type Component } from 'svelte';
  import type { Portal } from '../common.js';

  let { portal }: { portal: Portal<Component> } = $props();
  const context = getAllContexts();

  onMount(() => {
    const props = {};
    for (const name of Object.keys(portal.props))
      Object.defineProperty(props, name, { enumerable: true, get: () => Reflect.get(portal.props, name) });
    const mounted = mount(portal.component, { target: portal.element, context, props });
    return () => void unmount(mounted);
  });
</script>
