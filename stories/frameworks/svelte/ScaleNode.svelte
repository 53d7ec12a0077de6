<script lang="ts">
  import { FlowPort } from 'flow-elements/svelte';
  import { FACTOR } from '../shared/calculator';
</script>

<label class="step">
  <FlowPort name="factor" kind="in" layout="inline" dataType="number" whenFull="replace" control={FACTOR} />
  Scale by <input type="number" data-flow-control="factor" />
</label>
