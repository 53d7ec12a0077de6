<script lang="ts">
  import type { NodeRecord } from 'flow-elements';
  import { getCanvas } from 'flow-elements/svelte';
  import { withOneMoreTerm, type Values } from '../shared/calculator';

  let { node }: { node: NodeRecord<Values> } = $props();
  const canvas = getCanvas<Values>();
</script>

<button onclick={() => canvas.current?.graph.mergeData(node.id, withOneMoreTerm(node))}>Add a term</button>
