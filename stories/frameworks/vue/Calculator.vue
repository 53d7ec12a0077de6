<script setup lang="ts">
import type { Change, Diagram } from 'flow-elements';
import { applyChanges } from 'flow-elements/model';
import { FlowCanvas, FlowEdge, FlowNode } from 'flow-elements/vue';
import { ref } from 'vue';
import { CALCULATION, TYPES, type Values } from '../shared/calculator';
import CalculatorTools from './CalculatorTools.vue';
import ScaleNode from './ScaleNode.vue';
import SumNode from './SumNode.vue';

const way = ref<'bound' | 'children'>();
const plan = ref<Diagram<Values>>(structuredClone(CALCULATION));
const path = ref<string[]>([]);
</script>

<template>
  <section id="calculator">
    <h2>A node editor that runs</h2>
    <div class="bar">
      <button @click="way = 'bound'">With a bound diagram</button>
      <button @click="way = 'children'">With nodes as children</button>
      <button :disabled="!path.length" @click="path = []">To the top</button>
      <output>{{ path.join(' / ') }}</output>
    </div>
    <FlowCanvas
      v-if="way === 'bound'"
      v-model:diagram="plan"
      v-model:scope-path="path"
      controlled
      rejoin
      type-colors
      :node-types="{
        ...TYPES,
        sum: { ...TYPES.sum, component: SumNode },
        scale: { ...TYPES.scale, component: ScaleNode },
      }"
    >
      <CalculatorTools />
    </FlowCanvas>
    <FlowCanvas
      v-else-if="way"
      v-model:scope-path="path"
      controlled
      rejoin
      type-colors
      :node-types="TYPES"
      @flow-change="plan = applyChanges(plan, $event.detail.changes as Change<Values>[])"
    >
      <FlowNode v-for="{ id, ...fields } in plan.nodes" :key="id" :node-id="id" v-bind="fields">
        <SumNode v-if="fields.type === 'sum'" :node="{ id, ...fields }" />
        <ScaleNode v-if="fields.type === 'scale'" />
      </FlowNode>
      <FlowEdge v-for="{ id, ...fields } in plan.edges" :key="id" :edge-id="id" v-bind="fields" />
      <CalculatorTools />
    </FlowCanvas>
    <details>
      <summary>The app's state</summary>
      <pre>{{ plan }}</pre>
    </details>
  </section>
</template>
