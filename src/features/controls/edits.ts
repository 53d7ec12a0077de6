import { getField, isObject, sameJson, setField, type ExtensionContext } from '../../extend.js';
import type { FormField } from './fields.js';

/** How long a step stays open for an app that owns the data to apply its last value, in milliseconds. */
const APP_PATIENCE = 2000;

/** A field, and the input of a node that it edits. */
export interface Target {
  field: FormField;
  id: string;
  name: string;
  /** Has the node's fields show the document again. */
  refresh(): void;
  /** Takes what the field holds, and finishes its step. */
  commit(): void;
}

/** A drag of a slider, or typing up to Enter. */
interface OpenEdit extends Target {
  dataBefore: unknown;
  /** The last value that was asked for, until the document has it or it is refused. */
  awaited?: { value: unknown };
  /** The person has finished, and only the app has not. */
  isOver: boolean;
  lifetime: AbortController;
}

const valueIn = (data: unknown, name: string): unknown => (isObject(data) ? getField(data, name) : undefined);

/** Writes what a control is set to at once, and makes one undo step of a whole gesture. */
export class ControlEdits {
  private open: OpenEdit | undefined;

  constructor(private readonly context: ExtensionContext) {
    context.doc.subscribe(() => this.follow());
    context.use({ connect: (signal) => signal.addEventListener('abort', () => this.close()) });
  }

  /** Whether a field holds what a person is doing, which the document's value must not replace. */
  isBusy(field: FormField): boolean {
    return this.open?.field === field;
  }

  /** Whether a person has begun a step in a field, and not finished it. */
  isUnderWay(field: FormField): boolean {
    return this.isBusy(field) && !this.open!.isOver;
  }

  /** `undefined` takes the value out of the node's `data`. */
  set(target: Target, value: unknown): void {
    const { graph, attempt } = this.context;
    const open = this.begin(target);
    const { id, name, dataBefore } = open;
    const edit = (): void =>
      graph.update([id], (record) => {
        const data = { ...(record.data as object) };
        setField(data, name, value);
        const isEmpty = Object.values(data).every((each) => each === undefined);
        return { data: isEmpty && dataBefore === undefined ? undefined : data };
      });
    const awaited = (open.awaited = { value });
    attempt('control', edit, (refusal) => {
      if (refusal && open.awaited === awaited) open.awaited = undefined;
      this.follow();
    });
  }

  /** Opens a step, unless the field has one. */
  begin(target: Target): OpenEdit {
    if (this.isUnderWay(target.field)) return this.open!;
    this.open?.lifetime.abort();
    const { graph, canvas } = this.context;
    const lifetime = new AbortController();
    const { signal } = lifetime;
    signal.addEventListener('abort', graph.beginStep('edit'));
    // What the person does next is another step. And a field that is taken out of the page may never tell that it has lost the focus.
    const closeIfOver = (event: Event): void => {
      // A finger moves the focus only once it has come up, by when it may have dragged a node.
      if (event.type === 'pointerdown' && event.composedPath()[0] !== target.field) target.commit();
      if (this.open?.isOver || !target.field.isConnected) this.close();
    };
    for (const type of ['pointerdown', 'keydown'])
      canvas.ownerDocument.addEventListener(type, closeIfOver, { signal, capture: true });
    return (this.open = { ...target, dataBefore: graph.getNode(target.id)?.data, isOver: false, lifetime });
  }

  /** Ends a field's step, once the document has its last value. */
  finish(field: FormField): void {
    if (!this.isUnderWay(field)) return;
    const open = this.open!;
    open.isOver = true;
    setTimeout(() => this.open === open && this.close(), APP_PATIENCE);
    this.follow();
  }

  /** Puts back what the input held before the step, which then comes to nothing. */
  cancel(field: FormField): void {
    if (!this.isUnderWay(field)) return;
    const open = this.open!;
    this.set(open, valueIn(open.dataBefore, open.name));
    this.finish(field);
  }

  /** Ends the step now. */
  close(): void {
    const { open } = this;
    this.open = undefined;
    open?.lifetime.abort();
    open?.refresh();
  }

  private follow(): void {
    const { open } = this;
    if (!open) return;
    const record = this.context.scene.records.nodes.get(open.id);
    if (open.awaited && sameJson(open.awaited.value, valueIn(record?.data, open.name))) open.awaited = undefined;
    if (!record || (open.isOver && !open.awaited)) this.close();
  }
}
