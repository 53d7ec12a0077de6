<script lang="ts">
  import { FlowEditor } from 'flow-elements/svelte';
  import { setContext } from 'svelte';
  import { ORDERS, sketchOf } from '../shared/plans';
  import Calculator from './Calculator.svelte';
  import Loop from './Loop.svelte';
  import Typed from './Typed.svelte';

  let panels = $state(['loop', 'typed']);
  let sketch = $state(sketchOf(ORDERS));
  let scope = $state<string>();
  setContext('team', 'Packing team');
</script>

<button onclick={() => panels.reverse()}>Swap</button>
<div class="panels">
  {#each panels as name (name)}
    {#if name === 'loop'}<Loop />{:else}<Typed />{/if}
  {/each}
</div>
<h2>The editor, with <output id="sketch">{sketch.nodes.length}</output> nodes</h2>
<div class="bar">
  <button onclick={() => (sketch.nodes[0].label = 'Renamed')}>Rename</button>
  <button disabled={!scope} onclick={() => (scope = undefined)}>First page</button>
</div>
<FlowEditor bind:diagram={sketch} bind:scope />
<Calculator />
