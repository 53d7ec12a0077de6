<script setup lang="ts">
import type { NodeRecord } from 'flow-elements';
import { useCanvas } from 'flow-elements/vue';
import { withOneMoreTerm, type Values } from '../shared/calculator';

defineOptions({ inheritAttrs: false });
defineProps<{ node: NodeRecord<Values> }>();
const canvas = useCanvas<Values>();
</script>

<template>
  <button @click="canvas?.graph.mergeData(node.id, withOneMoreTerm(node))">Add a term</button>
</template>
