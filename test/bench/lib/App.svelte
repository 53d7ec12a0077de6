<script>
  import { FlowCanvas } from '../../../dist/frameworks/svelte.js';

  let { start, ...settings } = $props();
  let diagram = $state.raw(start);
  export const change = (next) => (diagram = next(diagram));
</script>

<FlowCanvas {...settings} bind:diagram />
