import { DestroyRef, Directive, effect, forwardRef, inject, signal } from '@angular/core';
import { NG_VALUE_ACCESSOR, type ControlValueAccessor } from '@angular/forms';
import type { Diagram, DiagramInput } from '../../core/model/types.js';
import { injectCanvas } from './canvas.js';
import { FlowCanvas, FlowEditor } from './directives.js';

/** Makes a canvas or an editor the control of an Angular form, with the document as its value. */
@Directive({
  selector:
    'flow-canvas[formControl], flow-canvas[formControlName], flow-canvas[ngModel], ' +
    'flow-editor[formControl], flow-editor[formControlName], flow-editor[ngModel]',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => FlowValueAccessor), multi: true }],
  host: { '(focusout)': 'leave($event)' },
})
export class FlowValueAccessor implements ControlValueAccessor {
  private readonly host = inject(FlowCanvas, { self: true, optional: true }) ?? inject(FlowEditor, { self: true });
  private readonly canvas = injectCanvas();
  private readonly isDisabled = signal(false);
  private onChange: ((diagram: Diagram) => void) | undefined;
  private onTouched: (() => void) | undefined;

  constructor() {
    const subscription = this.host.diagramChange.subscribe((diagram: Diagram) => {
      // The form takes every edit, so a controlled canvas is granted it.
      this.writeValue(diagram);
      this.onChange?.(diagram);
    });
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
    effect(() => this.canvas()?.toggleAttribute('disabled', this.isDisabled()));
  }

  writeValue(diagram: DiagramInput | null): void {
    this.host.diagram = diagram ?? { nodes: [] };
    this.host.ngOnChanges();
  }

  registerOnChange(onChange: (diagram: Diagram) => void): void {
    this.onChange = onChange;
  }

  registerOnTouched(onTouched: () => void): void {
    this.onTouched = onTouched;
  }

  setDisabledState(isDisabled: boolean): void {
    this.isDisabled.set(isDisabled);
  }

  protected leave({ relatedTarget }: FocusEvent): void {
    if (!this.host.element.contains(relatedTarget as Node | null)) this.onTouched?.();
  }
}
