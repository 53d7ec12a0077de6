<script lang="ts">
  import type { FlowSelection } from 'flow-elements';
  import { applyChanges } from 'flow-elements/model';
  import { FlowCanvas, FlowEdge, FlowNode, FlowPort } from 'flow-elements/svelte';
  import { ORDERS } from '../shared/plans';
  import { hear, listeners } from '../shared/tally';

  const LISTENERS = listeners((type) => `on${type}`);
  let plan = $state(structuredClone(ORDERS));
  let selection = $state<FlowSelection>({ nodes: [], edges: [] });
  let viewport = $state({ x: 0, y: 0, zoom: 1 });
  let mounts = $state(0);
</script>

<section id="loop">
  <h2>Nodes in the app's own loop</h2>
  <div class="bar">
    <button onclick={() => plan.nodes.reverse()}>Reverse</button>
    <button onclick={() => mounts++}>Remount</button>
    <output>At {viewport.x}, selected: {selection.nodes.join()}</output>
  </div>
  {#key mounts}
    <FlowCanvas
      bind:selection
      bind:viewport
      controlled
      minZoom={0.5}
      {...LISTENERS}
      onflow-change={(event) => {
        hear(event);
        plan = applyChanges(plan, event.detail.changes);
      }}
    >
      {#each plan.nodes as { id, x, y, label, parent, group } (id)}
        <FlowNode nodeId={id} {x} {y} {label} {parent} {group}>
          {#if !group}
            <small>#{id}</small>
            <FlowPort name="in" kind="in" />
            <FlowPort name="out" kind="out" />
          {/if}
        </FlowNode>
      {/each}
      {#each plan.edges as { id, source, sourcePort, target, targetPort } (id)}
        <FlowEdge edgeId={id} {source} {sourcePort} {target} {targetPort} />
      {/each}
    </FlowCanvas>
  {/key}
</section>
