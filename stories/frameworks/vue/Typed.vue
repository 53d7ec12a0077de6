<script setup lang="ts">
import { FlowCanvas, FlowMinimap } from 'flow-elements/vue';
import { shallowRef } from 'vue';
import { countDone, tasks } from '../shared/plans';
import TaskNode from './TaskNode.vue';
import UndoButton from './UndoButton.vue';

const plan = shallowRef(tasks(2));
</script>

<template>
  <section id="typed">
    <h2>Node types made of components</h2>
    <div class="bar">
      <button @click="plan = tasks(10_000)">10,000 tasks</button>
      <output>{{ countDone(plan) }} of {{ plan.nodes.length }} done</output>
    </div>
    <FlowCanvas v-model:diagram="plan" :node-types="{ task: TaskNode }">
      <UndoButton />
      <FlowMinimap position="bottom-left" />
    </FlowCanvas>
  </section>
</template>
