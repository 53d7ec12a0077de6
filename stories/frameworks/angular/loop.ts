import { Component, signal } from '@angular/core';
import type { Edit, FlowSelection } from 'flow-elements';
import { FlowCanvas, FlowEdge, FlowNode, FlowPort } from 'flow-elements/angular';
import { applyChanges } from 'flow-elements/model';
import { ORDERS } from '../shared/plans';
import { hear } from '../shared/tally';

@Component({
  selector: 'app-loop',
  imports: [FlowCanvas, FlowEdge, FlowNode, FlowPort],
  template: `
    <h2>Nodes in the app's own loop</h2>
    <div class="bar">
      <button (click)="reverse()">Reverse</button>
      <button (click)="mounts.set(mounts() + 1)">Remount</button>
      <output>At {{ viewport().x }}, selected: {{ selection().nodes.join() }}</output>
    </div>
    @for (mount of [mounts()]; track mount + 0) {
      <flow-canvas
        controlled
        [minZoom]="0.5"
        [(selection)]="selection"
        [(viewport)]="viewport"
        (flow-change)="hear($event); apply($event.detail)"
        (flow-before-change)="hear($event)"
        (flow-connect-start)="hear($event)"
        (flow-connect)="hear($event)"
        (flow-connect-end)="hear($event)"
        (flow-select)="hear($event)"
        (flow-gesture-start)="hear($event)"
        (flow-gesture-move)="hear($event)"
        (flow-gesture-end)="hear($event)"
        (flow-viewport-move)="hear($event)"
        (flow-viewport)="hear($event)"
        (flow-click)="hear($event)"
        (flow-dblclick)="hear($event)"
        (flow-contextmenu)="hear($event)"
        (flow-hover)="hear($event)"
        (flow-mount)="hear($event)"
        (flow-unmount)="hear($event)"
        (flow-render)="hear($event)"
        (flow-ready)="hear($event)"
        (flow-error)="hear($event)"
      >
        @for (node of plan().nodes; track node.id) {
          <flow-node
            [nodeId]="node.id"
            [x]="node.x"
            [y]="node.y"
            [label]="node.label"
            [parent]="node.parent"
            [group]="node.group"
          >
            @if (!node.group) {
              <small>#{{ node.id }}</small>
              <flow-port name="in" kind="in" />
              <flow-port name="out" kind="out" />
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
      </flow-canvas>
    }
  `,
})
export class Loop {
  readonly plan = signal(ORDERS);
  readonly selection = signal<FlowSelection>({ nodes: [], edges: [] });
  readonly viewport = signal({ x: 0, y: 0, zoom: 1 });
  readonly mounts = signal(0);
  readonly hear = hear;

  apply({ changes }: Edit): void {
    this.plan.update((plan) => applyChanges(plan, changes));
  }

  reverse(): void {
    this.plan.update((plan) => ({ ...plan, nodes: plan.nodes.toReversed() }));
  }
}
