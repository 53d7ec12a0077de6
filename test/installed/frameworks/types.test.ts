import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { it } from 'node:test';

const cwd = 'stories/frameworks';

/** Each has a text for a number, a direction that does not exist, and a field that an event's detail lacks. */
const WRONG = {
  'react/Wrong.tsx': `import { FlowCanvas, FlowNode } from 'flow-elements/react';
    export const wrong = <FlowCanvas direction="sideways" onFlowChange={(event) => event.detail.colour}><FlowNode x="far" /></FlowCanvas>;`,
  'vue/Wrong.vue': `<script setup lang="ts">import { FlowCanvas, FlowNode } from 'flow-elements/vue';</script>
    <template><FlowCanvas direction="sideways" @flow-change="(event) => event.detail.colour"><FlowNode x="far" /></FlowCanvas></template>`,
  'svelte/Wrong.svelte': `<script lang="ts">import { FlowCanvas, FlowNode } from 'flow-elements/svelte';</script>
    <FlowCanvas direction="sideways" onflow-change={(event) => event.detail.colour}><FlowNode x="far" /></FlowCanvas>`,
  'angular/Wrong.ts': `import { Component } from '@angular/core';
    import { FlowCanvas, FlowNode } from 'flow-elements/angular';
    @Component({
      imports: [FlowCanvas, FlowNode],
      template: '<flow-canvas direction="sideways" (flow-change)="$event.detail.colour"><flow-node x="far" /></flow-canvas>',
    })
    export class Wrong {}`,
};

for (const [file, text] of Object.entries(WRONG)) {
  const [name] = file.split('/');
  it(`${name}’s own checker finds three wrong props in one file, and nothing in the example or the manual`, () => {
    writeFileSync(`${cwd}/${file}`, text);
    const sample = `${cwd}/${file.replace('Wrong', 'Sample')}`;
    writeFileSync(sample, /```\w+\n([^]*?)```/.exec(readFileSync(`docs/${name}.md`, 'utf8'))[1]);
    try {
      const { stdout, stderr } = spawnSync(`npm run --silent check:${name}`, { cwd, shell: true, encoding: 'utf8' });
      const errors = (stdout + stderr).split('\n').filter((line) => /error.* (TS|NG)|(TS|NG)\d+|\d ERROR "/.test(line));
      expect(errors, stdout + stderr).to.have.length(3);
      for (const error of errors) expect(error).to.contain('Wrong.');
      for (const part of ['sideways', 'colour', "'number'"]) expect(errors.join()).to.contain(part);
    } finally {
      for (const each of [`${cwd}/${file}`, sample]) rmSync(each);
    }
  });
}
