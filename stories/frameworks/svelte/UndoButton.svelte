<script lang="ts">
  import { getCanvas } from 'flow-elements/svelte';

  const canvas = getCanvas();
</script>

<!-- Svelte keeps a written `slot` attribute for its own slots. -->
<button class="undo" {...{ slot: 'overlay' }} onclick={() => canvas.current?.undo()}>Undo</button>
