<script lang="ts">
  import { FlowPort, type NodeComponentProps } from 'flow-elements/svelte';
  import { getContext, onMount } from 'svelte';
  import type { Task } from '../shared/plans';
  import { count } from '../shared/tally';

  let { node, update }: NodeComponentProps<Task> = $props();
  const task = $derived(node.data!);
  const team = getContext<string>('team');
  onMount(() => {
    count('tasks mounted');
    return () => count('tasks mounted', -1);
  });
</script>

<div class="task">
  <label>
    <input type="checkbox" checked={task.done} onchange={() => update({ data: { ...task, done: !task.done } })} />
    {task.title}
  </label>
  <small>{team}</small>
  <FlowPort name="in" kind="in" />
  <FlowPort name="out" kind="out" />
</div>
