// Templates are compiled in the page, before the clock starts.
import '@angular/compiler';
import { Component, createComponent, enableProdMode, reflectComponentType, signal } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { FlowCanvas } from '../../../dist/frameworks/angular.js';
import { defaults, diagramOf, dress, patched, SETTINGS } from '../lib/wrapped.js';

export * from '../lib/wrapped.js';

const Card = Component({
  selector: 'app-card',
  inputs: ['node'],
  template: `<div class="card"><div class="title">{{ node.data.title }}</div><div class="subtitle">{{ node.data.subtitle }}</div></div>`,
})(class {});
const diagram = signal();
const App = Component({
  selector: 'app-root',
  imports: [FlowCanvas],
  template: `<flow-canvas [wheel]="wheel" [minZoom]="minZoom" [maxZoom]="maxZoom" [viewport]="viewport" [nodeTypes]="nodeTypes" [(diagram)]="diagram" />`,
})(class {});
let application;

export async function load() {
  enableProdMode();
  [Card, App].forEach(reflectComponentType);
  application = await createApplication();
}

export function mount(container, graph, viewport) {
  diagram.set(diagramOf(graph));
  const app = createComponent(App, { environmentInjector: application.injector, hostElement: container });
  Object.assign(app.instance, SETTINGS, { viewport, diagram, nodeTypes: { card: { component: Card, defaults } } });
  application.attachView(app.hostView);
  application.tick();
  dress(container);
}

export function assign(id, patch) {
  diagram.update((now) => patched(now, id, patch));
  application.tick();
}
