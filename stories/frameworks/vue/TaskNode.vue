<script setup lang="ts">
import { FlowPort, type NodeComponentProps } from 'flow-elements/vue';
import { computed, inject, onMounted, onUnmounted } from 'vue';
import type { Task } from '../shared/plans';
import { count } from '../shared/tally';

const { node, update } = defineProps<NodeComponentProps<Task>>();
const task = computed(() => node.data!);
const team = inject<string>('team');
onMounted(() => count('tasks mounted'));
onUnmounted(() => count('tasks mounted', -1));
</script>

<template>
  <div class="task">
    <label>
      <input type="checkbox" :checked="task.done" @change="update({ data: { ...task, done: !task.done } })" />
      {{ task.title }}
    </label>
    <small>{{ team }}</small>
    <FlowPort name="in" kind="in" />
    <FlowPort name="out" kind="out" />
  </div>
</template>
