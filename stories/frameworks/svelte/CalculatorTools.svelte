<script lang="ts">
  import { createRunner } from 'flow-elements/run';
  import { FlowBreadcrumbs, FlowPicker, getCanvas } from 'flow-elements/svelte';
  import { FUNCTIONS, type Values } from '../shared/calculator';

  const canvas = getCanvas<Values>();
  $effect(() => {
    const runner = canvas.current && createRunner(canvas.current, FUNCTIONS);
    return () => runner?.stop();
  });
</script>

<FlowPicker />
<FlowBreadcrumbs />
