import { Component, computed, DestroyRef, inject, InjectionToken, input, signal } from '@angular/core';
import { FlowCanvas, FlowMinimap, FlowPort, injectCanvas, type NodeComponentProps } from 'flow-elements/angular';
import { countDone, tasks, type Task } from '../shared/plans';
import { count } from '../shared/tally';

export const TEAM = new InjectionToken<string>('team');

@Component({
  selector: 'app-task',
  imports: [FlowPort],
  host: { class: 'task' },
  template: `
    <label><input type="checkbox" [checked]="task().done" (change)="toggle()" /> {{ task().title }}</label>
    <small>{{ team }}</small>
    <flow-port name="in" kind="in" />
    <flow-port name="out" kind="out" />
  `,
})
export class TaskNode {
  readonly node = input.required<NodeComponentProps<Task>['node']>();
  readonly update = input.required<NodeComponentProps<Task>['update']>();
  readonly task = computed(() => this.node().data!);
  readonly team = inject(TEAM);

  constructor() {
    count('tasks mounted');
    inject(DestroyRef).onDestroy(() => count('tasks mounted', -1));
  }

  toggle(): void {
    this.update()({ data: { ...this.task(), done: !this.task().done } });
  }
}

@Component({ selector: 'app-undo', template: `<button class="undo" (click)="canvas()?.undo()">Undo</button>` })
export class UndoButton {
  readonly canvas = injectCanvas();
}

@Component({
  selector: 'app-typed',
  imports: [FlowCanvas, FlowMinimap, UndoButton],
  template: `
    <h2>Node types made of components</h2>
    <div class="bar">
      <button (click)="plan.set(tasks(10000))">10,000 tasks</button>
      <output>{{ done() }} of {{ plan().nodes.length }} done</output>
    </div>
    <flow-canvas [(diagram)]="plan" [nodeTypes]="types">
      <app-undo slot="overlay" />
      <flow-minimap position="bottom-left" />
    </flow-canvas>
  `,
})
export class Typed {
  readonly tasks = tasks;
  readonly types = { task: TaskNode };
  readonly plan = signal(tasks(2));
  readonly done = computed(() => countDone(this.plan()));
}
