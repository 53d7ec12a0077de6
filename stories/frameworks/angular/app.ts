import { Component, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { FlowEditor, FlowValueAccessor } from 'flow-elements/angular';
import { ORDERS, sketchOf } from '../shared/plans';
import { Calculator } from './calculator';
import { Loop } from './loop';
import { TEAM, Typed } from './typed';

@Component({
  selector: 'app-root',
  imports: [Calculator, FlowEditor, FlowValueAccessor, Loop, ReactiveFormsModule, Typed],
  providers: [{ provide: TEAM, useValue: 'Packing team' }],
  template: `
    <button (click)="panels.set(panels().toReversed())">Swap</button>
    <div class="panels">
      @for (name of panels(); track name) {
        @if (name === 'loop') {
          <app-loop id="loop" />
        } @else {
          <app-typed id="typed" />
        }
      }
    </div>
    <h2>
      The editor as a form control, with <output id="sketch">{{ sketch.value.nodes.length }}</output> nodes
    </h2>
    <div class="bar">
      <button (click)="sketch.reset()">Reset</button>
      <button (click)="sketch.disable()">Disable</button>
      <button [disabled]="!scope()" (click)="scope.set(undefined)">First page</button>
    </div>
    <flow-editor [formControl]="sketch" [(scope)]="scope" />
    <app-calculator id="calculator" />
  `,
})
export class App {
  readonly panels = signal(['loop', 'typed']);
  readonly scope = signal<string | undefined>(undefined);
  readonly sketch = new FormControl(sketchOf(ORDERS), { nonNullable: true });
}
