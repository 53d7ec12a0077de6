<script setup lang="ts">
import { useCanvas } from 'flow-elements/vue';

const canvas = useCanvas();
</script>

<template>
  <button class="undo" slot="overlay" @click="canvas?.undo()">Undo</button>
</template>
