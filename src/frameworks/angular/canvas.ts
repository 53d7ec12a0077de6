import {
  Directive,
  EventEmitter,
  inject,
  InjectionToken,
  Input,
  NgZone,
  Output,
  signal,
  type AfterViewInit,
  type OnDestroy,
  type Provider,
  type Signal,
  type Type,
  type WritableSignal,
} from '@angular/core';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import type { Diagram, DiagramInput, Viewport } from '../../core/model/types.js';
import type { FlowSelection } from '../../core/view/events.js';
import { CanvasBinding, type BoundProps } from '../common.js';
import { ElementDirective } from './element.js';
import { PortalOutlet } from './portals.js';

const CANVAS = new InjectionToken<WritableSignal<FlowCanvas | undefined>>('flow-canvas');

export const CANVAS_PROVIDERS: Provider[] = [{ provide: CANVAS, useFactory: () => signal(undefined) }];

/** The canvas around a component. It is `undefined` until that is in the page, and on a server. */
export function injectCanvas<N = unknown, E = unknown>(): Signal<FlowCanvas<N, E> | undefined> {
  const canvas = inject(CANVAS, { optional: true }) ?? signal(undefined);
  return canvas.asReadonly() as Signal<FlowCanvas<N, E> | undefined>;
}

/** The bindings of a `<flow-canvas>` or a `<flow-editor>`, and the components of its types. */
@Directive()
export abstract class CanvasDirective<Element extends HTMLElement, N, E>
  extends ElementDirective<Element>
  implements AfterViewInit, OnDestroy
{
  /** The document. Leave it out where the nodes are children. */
  @Input() diagram?: DiagramInput<N, E>;
  /** The id of the page or the subgraph on show, or `undefined` for the first page. */
  @Input() scope?: string;
  /** The ids of the subgraphs and instances that were entered, outermost first. */
  @Input() scopePath?: readonly string[];
  /** The ids of the selected nodes and edges. */
  @Input() selection?: Partial<FlowSelection>;
  /** The pan and zoom. It is told when the view comes to rest. */
  @Input() viewport?: Partial<Viewport>;
  /** The component for each node `type`, with the inputs `node` and `update`. It exists while its node is in view. */
  @Input() nodeTypes?: BoundProps<N, E, Type<unknown>>['nodeTypes'];
  /** The component for each edge `type`, with the inputs `edge` and `update`. */
  @Input() edgeTypes?: BoundProps<N, E, unknown, Type<unknown>>['edgeTypes'];
  @Output() readonly diagramChange = new EventEmitter<Diagram<N, E>>();
  @Output() readonly scopeChange = new EventEmitter<string | undefined>();
  @Output() readonly scopePathChange = new EventEmitter<string[]>();
  @Output() readonly selectionChange = new EventEmitter<FlowSelection>();
  @Output() readonly viewportChange = new EventEmitter<Viewport>();

  private readonly canvas = inject(CANVAS);
  private readonly zone = inject(NgZone);
  private readonly outlet = new PortalOutlet();
  private binding: CanvasBinding<Type<unknown>> | undefined;

  override ngOnChanges(): void {
    this.zone.runOutsideAngular(() => {
      super.ngOnChanges();
      this.binding?.update(this.bound);
    });
  }

  ngAfterViewInit(): void {
    if (!this.isInBrowser) return;
    const { zone } = this;
    const tell = <Value>(output: EventEmitter<Value>, value: () => Value): void =>
      void (output.observed && zone.run(() => output.emit(value())));
    this.binding = zone.runOutsideAngular(
      () =>
        new CanvasBinding<Type<unknown>>(this.element, this.spec, this.bound, {
          ready: (canvas) => this.canvas.set(canvas),
          edited: (next) => tell(this.diagramChange, next as () => Diagram<N, E>),
          scoped: (scope) => tell(this.scopeChange, () => scope),
          entered: (path) => tell(this.scopePathChange, () => path),
          selected: (selection) => tell(this.selectionChange, () => selection),
          moved: (viewport) => tell(this.viewportChange, () => viewport),
          show: (portals) => zone.run(() => this.outlet.show(portals)),
        }),
    );
  }

  ngOnDestroy(): void {
    this.binding?.stop();
    this.outlet.show([]);
  }

  private get bound(): BoundProps {
    const { diagram, scope, scopePath, selection, viewport, nodeTypes, edgeTypes } = this;
    return { diagram, scope, scopePath, selection, viewport, nodeTypes, edgeTypes };
  }
}
