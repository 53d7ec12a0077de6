import type { FlowEditor } from '../editor/editor.js';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import type { Viewport } from '../core/geometry/viewport.js';
import type { Edit } from '../core/model/changes.js';
import { sameJson } from '../core/model/json.js';
import type { Diagram, DiagramInput } from '../core/model/records.js';
import type { FlowSelection } from '../core/view/events.js';
import type { EdgeType, NodeType } from '../core/view/types.js';
import { DiagramBinding } from './diagram-binding.js';
import { Portals, type Portal, type TypesOf } from './portals.js';
import { loadDefinition, type ElementSpec } from './props.js';
import { ScopePathBinding } from './scope-path-binding.js';

/** The props of a canvas or an editor that go beyond its options. */
export interface BoundProps<N = unknown, E = unknown, NodeComponent = unknown, EdgeComponent = unknown> {
  /** The document. Leave it out where the nodes are children. */
  diagram?: DiagramInput<N, E>;
  /** The id of the page or the subgraph on show, or `undefined` for the first page. */
  scope?: string | undefined;
  /** The ids of the subgraphs and instances that were entered, outermost first. */
  scopePath?: readonly string[];
  /** The ids of the selected nodes and edges. */
  selection?: Partial<FlowSelection>;
  /** The pan and zoom. It is told when the view comes to rest. */
  viewport?: Partial<Viewport>;
  /** The component for each node `type`. It is mounted while its node is in view. */
  nodeTypes?: TypesOf<NodeComponent, NodeType<N>>;
  /** The component for each edge `type`. */
  edgeTypes?: TypesOf<EdgeComponent, EdgeType<E>>;
}

/** The key of the canvas in a framework's context. */
export const CANVAS = Symbol.for('flow-elements.canvas');

export const BOUND_PROPS = [
  'diagram',
  'scope',
  'scopePath',
  'selection',
  'viewport',
  'nodeTypes',
  'edgeTypes',
] as const;

/** How a binding speaks to its framework. */
export interface BindingHooks<Component> {
  /** The canvas is there, and has its props. */
  ready(canvas: FlowCanvas): void;
  /** `next` makes the document after the edit. Call it at once, and only if somebody listens. */
  edited(next: () => Diagram, edit: Edit): void;
  scoped(scope: string | undefined): void;
  entered(scopePath: string[]): void;
  selected(selection: FlowSelection): void;
  moved(viewport: Viewport): void;
  /** Renders these components, each in its element, and no others. Resolves once it has. */
  show(portals: Portal<Component>[]): unknown;
}

/** Joins the canvas of a `<flow-canvas>` or a `<flow-editor>` to a framework's props, both ways. */
export class CanvasBinding<Component> {
  private readonly stay = new AbortController();
  private readonly portals: Portals<Component>;
  private joined: { canvas: FlowCanvas; diagram: DiagramBinding; scopePath: ScopePathBinding } | undefined;
  private props: BoundProps = {};
  /** What the app and the canvas last agreed on. */
  private readonly agreed: { scope?: string; selection?: unknown; viewport?: unknown } = {};
  private readonly given: { scope?: string; selection?: unknown; viewport?: unknown } = {};
  private isWriting = false;

  constructor(
    element: HTMLElement,
    spec: ElementSpec,
    props: BoundProps,
    private readonly hooks: BindingHooks<Component>,
  ) {
    this.props = props;
    this.portals = new Portals((portals) => this.stay.signal.aborted || hooks.show(portals));
    if (!spec.load) this.join(element as FlowCanvas);
    else
      void loadDefinition(element, spec).then(
        () => this.stay.signal.aborted || this.join((element as FlowEditor).canvas),
      );
  }

  /** With `mayBeMutated`, the same `diagram` as last time is read again. */
  update(props: BoundProps, mayBeMutated = false): void {
    const before = this.props;
    this.props = props;
    if (!this.joined) return;
    const { canvas, diagram, scopePath } = this.joined;
    this.isWriting = true;
    try {
      if (props.nodeTypes ?? before.nodeTypes) canvas.nodeTypes = this.portals.typesFor('node', props.nodeTypes);
      if (props.edgeTypes ?? before.edgeTypes) canvas.edgeTypes = this.portals.typesFor('edge', props.edgeTypes);
      // It comes first: a scope waits for the document that has it, and the view and the selection are that scope's.
      if (props.scope !== this.given.scope) {
        this.given.scope = props.scope;
        if (props.scope !== this.agreed.scope) canvas.scope = this.agreed.scope = props.scope;
      }
      diagram.assign(props.diagram, mayBeMutated);
      scopePath.assign(props.scopePath);
      for (const name of ['viewport', 'selection'] as const) {
        if (!props[name] || sameJson(this.given[name], props[name])) continue;
        const value: unknown = (this.given[name] = JSON.parse(JSON.stringify(props[name])));
        if (!sameJson(this.agreed[name], value)) Reflect.set(canvas, name, (this.agreed[name] = value));
      }
    } finally {
      this.isWriting = false;
    }
  }

  stop(): void {
    this.stay.abort();
  }

  private join(canvas: FlowCanvas): void {
    const { hooks, agreed } = this;
    const { signal } = this.stay;
    const diagram = new DiagramBinding(canvas, signal);
    const scopePath = new ScopePathBinding(canvas, signal, (path) => hooks.entered(path));
    const on = <Detail>(type: string, listener: (detail: Detail) => void): void =>
      canvas.addEventListener(
        type,
        // Those of a canvas inside a node bubble by.
        (event) => event.target === canvas && listener((event as CustomEvent<Detail>).detail),
        { signal },
      );
    on('flow-change', (edit: Edit) => {
      let next: Diagram | undefined;
      hooks.edited(() => (next ??= diagram.after(edit)), edit);
      if (!next) diagram.miss();
    });
    on('flow-scope', ({ scope }: { scope: string | undefined }) => {
      if (scope !== agreed.scope) hooks.scoped((agreed.scope = scope));
    });
    on('flow-select', (selection: FlowSelection) => {
      agreed.selection = structuredClone(selection);
      if (!this.isWriting) hooks.selected(selection);
    });
    on('flow-viewport', (viewport: Viewport) => {
      if (sameJson(agreed.viewport, viewport)) return;
      agreed.viewport = { ...viewport };
      hooks.moved(viewport);
    });
    this.joined = { canvas, diagram, scopePath };
    this.update(this.props);
    hooks.ready(canvas);
  }
}
