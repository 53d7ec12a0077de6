import {
  ApplicationRef,
  createComponent,
  EnvironmentInjector,
  inject,
  Injector,
  reflectComponentType,
  type ComponentRef,
  type Type,
} from '@angular/core';
import type { Portal } from '../common.js';

/** Creates the components of a canvas's types, with the canvas's injector. Make it in an injection context. */
export class PortalOutlet {
  private readonly application = inject(ApplicationRef);
  private readonly injectors = { environmentInjector: inject(EnvironmentInjector), elementInjector: inject(Injector) };
  private readonly shown = new Map<number, { ref: ComponentRef<unknown>; portal: Portal<Type<unknown>> }>();

  show(portals: readonly Portal<Type<unknown>>[]): void {
    const wanted = new Set(portals.map(({ key }) => key));
    for (const [key, { ref }] of this.shown) {
      if (wanted.has(key)) continue;
      ref.destroy();
      this.shown.delete(key);
    }
    for (const portal of portals) {
      const known = this.shown.get(portal.key);
      if (known?.portal === portal) continue;
      const ref = known?.ref ?? this.create(portal);
      this.shown.set(portal.key, { ref, portal });
      for (const { templateName } of reflectComponentType(portal.component)!.inputs)
        if (templateName in portal.props) ref.setInput(templateName, Reflect.get(portal.props, templateName));
      ref.changeDetectorRef.detectChanges();
    }
  }

  private create({ component, element }: Portal<Type<unknown>>): ComponentRef<unknown> {
    const ref = createComponent(component, this.injectors);
    const host = ref.location.nativeElement as HTMLElement;
    element.append(host);
    ref.onDestroy(() => host.remove());
    this.application.attachView(ref.hostView);
    return ref;
  }
}
