<script setup lang="ts">
import { createRunner } from 'flow-elements/run';
import { FlowBreadcrumbs, FlowPicker, useCanvas } from 'flow-elements/vue';
import { watchEffect } from 'vue';
import { FUNCTIONS, type Values } from '../shared/calculator';

const canvas = useCanvas<Values>();
watchEffect((onCleanup) => {
  const runner = canvas.value && createRunner(canvas.value, FUNCTIONS);
  onCleanup(() => runner?.stop());
});
</script>

<template>
  <FlowPicker />
  <FlowBreadcrumbs />
</template>
