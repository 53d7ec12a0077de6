<script setup lang="ts">
import type { FlowSelection } from 'flow-elements';
import { applyChanges } from 'flow-elements/model';
import { FlowCanvas, FlowEdge, FlowNode, FlowPort } from 'flow-elements/vue';
import { ref } from 'vue';
import { ORDERS } from '../shared/plans';
import { listeners } from '../shared/tally';

const LISTENERS = listeners((type) => type);
const plan = ref(structuredClone(ORDERS));
const selection = ref<FlowSelection>({ nodes: [], edges: [] });
const viewport = ref({ x: 0, y: 0, zoom: 1 });
const mounts = ref(0);
</script>

<template>
  <section id="loop">
    <h2>Nodes in the app's own loop</h2>
    <div class="bar">
      <button @click="plan.nodes.reverse()">Reverse</button>
      <button @click="mounts++">Remount</button>
      <output>At {{ viewport.x }}, selected: {{ selection.nodes.join() }}</output>
    </div>
    <FlowCanvas
      :key="mounts"
      v-model:selection="selection"
      v-model:viewport="viewport"
      controlled
      :min-zoom="0.5"
      v-on="LISTENERS"
      @flow-change="plan = applyChanges(plan, $event.detail.changes)"
    >
      <FlowNode
        v-for="{ id, x, y, label, parent, group } in plan.nodes"
        :key="id"
        :node-id="id"
        :x
        :y
        :label
        :parent
        :group
      >
        <template v-if="!group">
          <small>#{{ id }}</small>
          <FlowPort name="in" kind="in" />
          <FlowPort name="out" kind="out" />
        </template>
      </FlowNode>
      <FlowEdge
        v-for="{ id, source, sourcePort, target, targetPort } in plan.edges"
        :key="id"
        :edge-id="id"
        :source
        :source-port
        :target
        :target-port
      />
    </FlowCanvas>
  </section>
</template>
