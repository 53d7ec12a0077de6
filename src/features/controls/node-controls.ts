import {
  commandOf,
  controlOf,
  controlValueOf,
  findKeyBinding,
  isObject,
  nothing,
  render,
  type Control,
  type DrawnNode,
  type ExtensionContext,
  type PortRecord,
} from '../../extend.js';
import type { ControlEdits, Target } from './edits.js';
import { FIELD_SELECTOR, isTypedIn, readField, writeField, type FormField } from './fields.js';
import { renderControl, showLook } from './render-control.js';
import { styles } from './styles.js';

interface Input extends Target {
  port: Readonly<PortRecord>;
  control: Control;
}

/** Keeps the fields in one node's element in step with its record, and makes edits of what a person does in them. */
export class NodeControls {
  private node!: DrawnNode;
  /** A key is down. Holding an arrow on a slider is one gesture, though each repeat tells of a change. */
  private isKeyHeld = false;
  /** Escape has cancelled the drag of this slider, which the browser goes on with until the pointer comes up. */
  private dropped: FormField | undefined;
  private isPressed = false;

  static areNeededBy({ record }: DrawnNode): boolean {
    return !!record.ports?.some(controlOf);
  }

  constructor(
    private readonly context: ExtensionContext,
    private readonly edits: ControlEdits,
    private readonly element: HTMLElement,
  ) {
    // The events of the node's content come this way too, through its slot.
    this.on('input', (input) => this.take(input, true));
    this.on('change', (input) => this.isKeyHeld || this.commit(input));
    this.on('keydown', (input, event) => this.onKey(input, event));
    this.on('keyup', (input) => {
      this.isKeyHeld = false;
      if (!isTypedIn(input.field) && !this.isPressed) this.commit(input);
    });
    this.on('pointerdown', () => {
      this.isPressed = true;
      this.isKeyHeld = false;
      this.dropped = undefined;
    });
    for (const type of ['pointerup', 'pointercancel'] as const)
      this.on(type, (input) => {
        this.isPressed = false;
        // A slider that is back where it began tells of no change.
        if (input.field.type === 'range') setTimeout(() => this.commit(input));
      });
    this.on('focusin', () => this.refresh());
    this.on('focusout', (input) => {
      this.isKeyHeld = this.isPressed = false;
      this.commit(input);
    });
    // A framework may put a field in the content at any time.
    new MutationObserver(() => this.showValues()).observe(element, { childList: true, subtree: true });
  }

  draw(node: DrawnNode): void {
    const isOnlyMoved = node.preview && this.node === node;
    this.node = node;
    if (!isOnlyMoved) this.refresh();
  }

  private readonly refresh = (): void => {
    const { element, node } = this;
    const root = element.shadowRoot!;
    const isTabStop = element.matches(':state(selected), :focus-within');
    this.context.view.setItemStyles(element, 'controls', styles);
    for (const place of root.querySelectorAll<HTMLElement>('[data-field]')) {
      const port = this.portNamed(place.dataset.field);
      const control = port && controlOf(port);
      render(control ? renderControl(port, control, controlValueOf(node.record, port), isTabStop) : nothing, place);
    }
    root.querySelector('.port-rows')?.setAttribute('aria-label', this.context.view.nameOf(node));
    this.showValues();
  };

  private showValues(): void {
    const { context, edits, element } = this;
    const { id, record } = this.node;
    const edges = context.graph.getNode(id) ? context.graph.edgesOf(id) : [];
    const connected = new Set(
      edges.flatMap((edge) => [edge.source === id && edge.sourcePort, edge.target === id && edge.targetPort]),
    );
    // Any other `data` has no keys, and would be lost.
    const isFixed = context.input.isReadonly || !!record.locked || !isObject(record.data ?? {});
    for (const each of [element.shadowRoot!, element].flatMap((root) => [...root.querySelectorAll(FIELD_SELECTOR)])) {
      const { field, port, control } = this.inputOf(each) ?? {};
      if (!field || !port || !control) continue;
      const isOwn = field.getRootNode() === element.shadowRoot;
      const isConnected = connected.has(port.name);
      const value = controlValueOf(record, port);
      field.disabled = isFixed || isConnected;
      // It keeps its room, so that no port moves.
      (isOwn ? field.parentElement! : field).style.visibility = isConnected ? 'hidden' : '';
      if (field.disabled) edits.finish(field);
      if (!edits.isBusy(field)) writeField(field, control, value);
      if (isOwn) showLook(field, control, edits.isBusy(field) ? readField(field, control, true)?.value : value);
    }
  }

  private portNamed(name: string | undefined): Readonly<PortRecord> | undefined {
    return this.node.record.ports?.find((port) => port.name === name);
  }

  /** Gives nothing for an element that is no control of this node, such as one of a node within it. */
  private inputOf(found: Element): Input | undefined {
    const { element, node, refresh } = this;
    const owner = found.closest('flow-node') ?? (found.getRootNode() as Partial<ShadowRoot>).host;
    if (owner !== element || !found.matches(FIELD_SELECTOR)) return undefined;
    const field = found as FormField;
    const port = this.portNamed(field.dataset.flowControl);
    const control = port && controlOf(port);
    if (!control) return undefined;
    const input: Input = {
      field,
      id: node.id,
      name: port.name,
      port,
      control,
      refresh,
      commit: () => this.commit(input),
    };
    return input;
  }

  private on<Type extends keyof HTMLElementEventMap>(
    type: Type,
    hear: (input: Input, event: HTMLElementEventMap[Type]) => unknown,
  ): void {
    this.element.shadowRoot!.addEventListener(type, (event) => {
      const input = this.inputOf(event.composedPath()[0] as Element);
      if (input) hear(input, event as HTMLElementEventMap[Type]);
    });
  }

  private take(input: Input, isPartial: boolean): void {
    const { edits } = this;
    if (this.dropped === input.field) return this.showValues();
    const read = readField(input.field, input.control, isPartial);
    if (read) edits.set(input, read.value);
    else if (isPartial) edits.begin(input);
    else edits.cancel(input.field);
    this.showValues();
  }

  private commit(input: Input): void {
    if (!this.edits.isUnderWay(input.field)) return;
    // Only a number that was typed can hold a value that was not taken yet.
    if (!readField(input.field, input.control, true)) this.take(input, false);
    this.edits.finish(input.field);
  }

  private onKey(input: Input, event: KeyboardEvent): void {
    const { canvas, input: canvasInput } = this.context;
    const { field } = input;
    if (event.isComposing || event.defaultPrevented) return;
    const hasMod = event.ctrlKey || event.metaKey;
    const { command } = commandOf(hasMod ? findKeyBinding(Object.entries(canvas.keys), event) : null);
    if (command === 'undo' || command === 'redo') {
      // The browser's own undo would put back the field's earlier text, as a new edit.
      this.commit(input);
      this.edits.close();
      canvas.run(command);
    } else if (event.key === 'Escape') {
      if (this.isPressed) this.dropped = field;
      this.edits.cancel(field);
      canvasInput.moveRing(this.node);
      canvas.focus({ preventScroll: true });
    } else if (event.key === 'Enter' && isTypedIn(field) && field.localName === 'input') {
      this.commit(input);
    } else {
      this.isKeyHeld = true;
      this.dropped = undefined;
      return;
    }
    event.preventDefault();
  }
}
