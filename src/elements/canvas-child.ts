import { INVALID, type Field } from '../model/fields.js';
import { quote } from '../model/errors.js';
import { attributeName, fromAttribute } from '../view/attributes.js';
import { BaseElement } from './base.js';
import type { Parts } from './canvas/parts.js';
import { ask, canvasContext, orphans } from './contexts.js';
import { reclaimProperties } from './upgrade.js';

/** An element that shows nothing itself, and adds something to the canvas around it for as long as it is there. */
export abstract class CanvasChild extends BaseElement {
  /** @internal */
  declare static fields: Readonly<Record<string, Field>>;

  /** @internal */
  protected parts: Parts | undefined;
  private readonly values = new Map<string, unknown>();
  private stay: AbortController | undefined;

  /** @internal */
  static get observedAttributes(): string[] {
    return Object.keys(this.fields).map(attributeName);
  }

  /**
   * Gives the class a property and an attribute for each field.
   * @internal
   */
  protected static declareFields(fields: Readonly<Record<string, Field>>): void {
    this.fields = fields;
    for (const name of Object.keys(fields)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: CanvasChild): unknown {
          return this.values.get(name);
        },
        set(this: CanvasChild, value: unknown): void {
          this.setField(name, value);
        },
      });
    }
  }

  /** @internal */
  connectedCallback(): void {
    reclaimProperties(this, Object.keys(this.schema));
    this.join();
  }

  /** @internal */
  disconnectedCallback(): void {
    orphans.delete(this);
    this.stay?.abort();
    this.parts = undefined;
  }

  /** @internal */
  attributeChangedCallback(attribute: string, _before: string | null, text: string | null): void {
    const name = Object.keys(this.schema).find((each) => attributeName(each) === attribute)!;
    this.setField(name, fromAttribute(this.schema[name]!, text));
  }

  /** @internal */
  join(): void {
    this.stay?.abort();
    this.parts = ask(this, canvasContext)?.parts;
    if (!this.parts) return void orphans.add(this);
    orphans.delete(this);
    this.start(this.parts, (this.stay = new AbortController()).signal);
  }

  /**
   * `signal` aborts when the element leaves, or is about to start afresh.
   * @internal
   */
  protected abstract start(parts: Parts, signal: AbortSignal): void;

  /** @internal */
  protected fieldsChanged(): void {
    if (this.parts) this.join();
  }

  private get schema(): Readonly<Record<string, Field>> {
    return (this.constructor as typeof CanvasChild).fields;
  }

  private setField(name: string, given: unknown): void {
    const field = this.schema[name]!;
    let value = given == null ? undefined : field.read(given);
    if (value === INVALID) {
      const message = `<${this.localName}>: ${attributeName(name)} must be ${field.expects}, not ${quote(given)}.`;
      ask(this, canvasContext)?.parts.view.host.report({ code: 'invalid-option', message });
      value = undefined;
    }
    if (value === this.values.get(name)) return;
    this.values.set(name, value);
    this.fieldsChanged();
  }
}
