<script setup lang="ts">
import { FlowPort } from 'flow-elements/vue';
import { FACTOR } from '../shared/calculator';

defineOptions({ inheritAttrs: false });
</script>

<template>
  <label class="step">
    <FlowPort name="factor" kind="in" layout="inline" data-type="number" when-full="replace" :control="FACTOR" />
    Scale by <input type="number" data-flow-control="factor" />
  </label>
</template>
