<script lang="ts">
  import { FlowCanvas, FlowMinimap } from 'flow-elements/svelte';
  import { countDone, tasks } from '../shared/plans';
  import TaskNode from './TaskNode.svelte';
  import UndoButton from './UndoButton.svelte';

  let plan = $state.raw(tasks(2));
</script>

<section id="typed">
  <h2>Node types made of components</h2>
  <div class="bar">
    <button onclick={() => (plan = tasks(10_000))}>10,000 tasks</button>
    <output>{countDone(plan)} of {plan.nodes.length} done</output>
  </div>
  <FlowCanvas bind:diagram={plan} nodeTypes={{ task: TaskNode }}>
    <UndoButton />
    <FlowMinimap position="bottom-left" />
  </FlowCanvas>
</section>
