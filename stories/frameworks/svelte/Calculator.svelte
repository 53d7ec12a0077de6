<script lang="ts">
  import type { Change } from 'flow-elements';
  import { applyChanges } from 'flow-elements/model';
  import { FlowCanvas, FlowEdge, FlowNode } from 'flow-elements/svelte';
  import { CALCULATION, TYPES, type Values } from '../shared/calculator';
  import CalculatorTools from './CalculatorTools.svelte';
  import ScaleNode from './ScaleNode.svelte';
  import SumNode from './SumNode.svelte';

  let way = $state<'bound' | 'children'>();
  let plan = $state(structuredClone(CALCULATION));
  let path = $state<string[]>([]);
</script>

<section id="calculator">
  <h2>A node editor that runs</h2>
  <div class="bar">
    <button onclick={() => (way = 'bound')}>With a bound diagram</button>
    <button onclick={() => (way = 'children')}>With nodes as children</button>
    <button disabled={!path.length} onclick={() => (path = [])}>To the top</button>
    <output>{path.join(' / ')}</output>
  </div>
  {#if way === 'bound'}
    <FlowCanvas
      bind:diagram={plan}
      bind:scopePath={path}
      controlled
      rejoin
      typeColors
      nodeTypes={{ ...TYPES, sum: { ...TYPES.sum, component: SumNode }, scale: { ...TYPES.scale, component: ScaleNode } }}
    >
      <CalculatorTools />
    </FlowCanvas>
  {:else if way}
    <FlowCanvas
      bind:scopePath={path}
      controlled
      rejoin
      typeColors
      nodeTypes={TYPES}
      onflow-change={({ detail }) => (plan = applyChanges(plan, detail.changes as Change<Values>[]))}
    >
      {#each plan.nodes as { id, ...fields } (id)}
        <FlowNode nodeId={id} {...fields}>
          {#if fields.type === 'sum'}<SumNode node={{ id, ...fields }} />{/if}
          {#if fields.type === 'scale'}<ScaleNode />{/if}
        </FlowNode>
      {/each}
      {#each plan.edges as { id, ...fields } (id)}
        <FlowEdge edgeId={id} {...fields} />
      {/each}
      <CalculatorTools />
    </FlowCanvas>
  {/if}
  <details>
    <summary>The app's state</summary>
    <pre>{JSON.stringify(plan, null, 2)}</pre>
  </details>
</section>
