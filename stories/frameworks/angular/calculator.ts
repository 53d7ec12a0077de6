import { JsonPipe } from '@angular/common';
import { Component, effect, input, signal } from '@angular/core';
import type { Change, Edit, NodeRecord } from 'flow-elements';
import {
  FlowBreadcrumbs,
  FlowCanvas,
  FlowEdge,
  FlowNode,
  FlowPicker,
  FlowPort,
  injectCanvas,
} from 'flow-elements/angular';
import { applyChanges } from 'flow-elements/model';
import { createRunner } from 'flow-elements/run';
import { CALCULATION, FACTOR, FUNCTIONS, TYPES, withOneMoreTerm, type Values } from '../shared/calculator';

@Component({ selector: 'app-sum', template: `<button (click)="addTerm()">Add a term</button>` })
export class SumNode {
  readonly node = input.required<NodeRecord<Values>>();
  private readonly canvas = injectCanvas<Values>();

  addTerm(): void {
    this.canvas()?.graph.mergeData(this.node().id, withOneMoreTerm(this.node()));
  }
}

@Component({
  selector: 'app-scale',
  imports: [FlowPort],
  template: `
    <label class="step">
      <flow-port name="factor" kind="in" layout="inline" dataType="number" whenFull="replace" [control]="factor" />
      Scale by <input type="number" data-flow-control="factor" />
    </label>
  `,
})
export class ScaleNode {
  readonly factor = FACTOR;
}

@Component({ selector: 'app-runner', template: '' })
export class Runner {
  constructor() {
    const canvas = injectCanvas<Values>();
    effect((onCleanup) => {
      const runner = canvas() && createRunner(canvas()!, FUNCTIONS);
      onCleanup(() => runner?.stop());
    });
  }
}

@Component({
  selector: 'app-calculator',
  imports: [FlowBreadcrumbs, FlowCanvas, FlowEdge, FlowNode, FlowPicker, JsonPipe, Runner, ScaleNode, SumNode],
  template: `
    <h2>A node editor that runs</h2>
    <div class="bar">
      <button (click)="way.set('bound')">With a bound diagram</button>
      <button (click)="way.set('children')">With nodes as children</button>
      <button [disabled]="!path().length" (click)="path.set([])">To the top</button>
      <output>{{ path().join(' / ') }}</output>
    </div>
    @if (way() === 'bound') {
      <flow-canvas controlled rejoin typeColors [(diagram)]="plan" [(scopePath)]="path" [nodeTypes]="withComponents">
        <flow-picker />
        <flow-breadcrumbs />
        <app-runner />
      </flow-canvas>
    } @else if (way()) {
      <flow-canvas
        controlled
        rejoin
        typeColors
        [(scopePath)]="path"
        [nodeTypes]="types"
        (flow-change)="apply($event.detail)"
      >
        @for (node of plan().nodes; track node.id) {
          <flow-node
            [nodeId]="node.id"
            [x]="node.x"
            [y]="node.y"
            [type]="node.type"
            [label]="node.label"
            [data]="node.data"
            [ports]="node.ports"
            [parent]="node.parent"
            [group]="node.group"
            [nested]="node.nested"
            [socket]="node.socket"
            [definition]="node.definition"
            [instanceOf]="node.instanceOf"
            [reroute]="node.reroute"
          >
            @if (node.type === 'sum') {
              <app-sum [node]="node" />
            } @else if (node.type === 'scale') {
              <app-scale />
            }
          </flow-node>
        }
        @for (edge of plan().edges; track edge.id) {
          <flow-edge
            [edgeId]="edge.id"
            [source]="edge.source"
            [sourcePort]="edge.sourcePort"
            [target]="edge.target"
            [targetPort]="edge.targetPort"
          />
        }
        <flow-picker />
        <flow-breadcrumbs />
        <app-runner />
      </flow-canvas>
    }
    <details>
      <summary>The app's state</summary>
      <pre>{{ plan() | json }}</pre>
    </details>
  `,
})
export class Calculator {
  readonly way = signal<'bound' | 'children' | undefined>(undefined);
  readonly plan = signal(CALCULATION);
  readonly path = signal<string[]>([]);
  readonly types = TYPES;
  readonly withComponents = {
    ...TYPES,
    sum: { ...TYPES.sum, component: SumNode },
    scale: { ...TYPES.scale, component: ScaleNode },
  };

  apply({ changes }: Edit): void {
    this.plan.update((plan) => applyChanges(plan, changes as Change<Values>[]));
  }
}
