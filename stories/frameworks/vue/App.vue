<script setup lang="ts">
import { FlowEditor } from 'flow-elements/vue';
import { provide, ref } from 'vue';
import { ORDERS, sketchOf } from '../shared/plans';
import Calculator from './Calculator.vue';
import Loop from './Loop.vue';
import Typed from './Typed.vue';

const panels = ref(['loop', 'typed']);
const sketch = ref(sketchOf(ORDERS));
const scope = ref<string>();
provide('team', 'Packing team');
</script>

<template>
  <button @click="panels.reverse()">Swap</button>
  <div class="panels">
    <component :is="name === 'loop' ? Loop : Typed" v-for="name in panels" :key="name" />
  </div>
  <h2>
    The editor, with <output id="sketch">{{ sketch.nodes.length }}</output> nodes
  </h2>
  <div class="bar">
    <button @click="sketch.nodes[0].label = 'Renamed'">Rename</button
    ><button :disabled="!scope" @click="scope = undefined">First page</button>
  </div>
  <FlowEditor v-model:diagram="sketch" v-model:scope="scope" />
  <Calculator />
</template>
