import { quote } from '../core/model/errors.js';
import { INVALID, type Field } from '../core/model/fields.js';
import { attributeName, fromAttribute } from '../core/view/attributes.js';
import { BaseElement } from './base.js';
import { reclaimProperties } from './upgrade.js';

type Fields = Readonly<Record<string, Field>>;

/** Set as a property only. */
export const callback: Field = {
  expects: 'a function',
  syntax: 'text',
  read: (value) => (typeof value === 'function' ? value : INVALID),
};

/** An element whose options are checked, and can each be set by a property or by an attribute. */
export abstract class OptionElement extends BaseElement {
  /** @internal */
  static schema: Fields = {};

  private readonly values = new Map<string, unknown>();

  /** @internal */
  static get observedAttributes(): string[] {
    return Object.keys(this.schema).map(attributeName);
  }

  /** @internal */
  protected static declareFields(fields: Fields): void {
    this.schema = { ...this.schema, ...fields };
    for (const name of Object.keys(fields)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: OptionElement): unknown {
          return this.values.get(name);
        },
        set(this: OptionElement, value: unknown): void {
          this.setField(name, value);
        },
      });
    }
  }

  /** @internal */
  connectedCallback(): void {
    reclaimProperties(this, Object.keys(this.schema));
  }

  /** @internal */
  attributeChangedCallback(attribute: string, _before: string | null, text: string | null): void {
    const name = Object.keys(this.schema).find((each) => attributeName(each) === attribute)!;
    this.setField(name, fromAttribute(this.schema[name]!, text));
  }

  /** @internal */
  protected abstract fieldChanged(name: string): void;

  /** @internal */
  protected abstract complain(message: string): void;

  private get schema(): Fields {
    return (this.constructor as typeof OptionElement).schema;
  }

  private setField(name: string, given: unknown): void {
    const field = this.schema[name]!;
    let value = given == null ? undefined : field.read(given);
    if (value === INVALID) {
      this.complain(`<${this.localName}>: ${attributeName(name)} must be ${field.expects}, not ${quote(given)}.`);
      value = undefined;
    }
    if (value === this.values.get(name)) return;
    this.values.set(name, value);
    this.fieldChanged(name);
  }
}
