import { render } from 'lit/html.js';
import { INVALID, type Field, type Schema } from '../core/model/fields.js';
import type { Fields } from '../core/model/json.js';
import { attributeName, BrokenJson, fromAttribute, writeAttribute } from '../core/view/attributes.js';
import { BaseElement } from './base.js';
import { orphans } from './contexts.js';
import { sharedStyleSheet } from '../core/view/style-sheets.js';
import { upgradeProperties } from './upgrade.js';

const NO_CLASSES: readonly string[] = [];

/** What an element class knows of its record's fields. */
interface FieldTable {
  schema: Schema;
  byAttribute: ReadonlyMap<string, [name: string, field: Field]>;
}

/**
 * An element whose attributes and properties are the fields of a record. It has no shadow root until it is
 * first drawn, so that thousands out of view cost little.
 */
export abstract class FieldsElement extends BaseElement {
  /** @internal */
  static table: FieldTable;

  /** @internal */
  readonly fields: Fields = {};
  /** @internal */
  isGenerated = false;
  /** @internal */
  unreflected: Set<string> | undefined;

  /** Taken now, since it is refused once the element has moved to a document that does not define it. */
  /** @internal */
  protected readonly internals = this.attachInternals();
  /** WebKit forgets what is in this set, but not the element's states, once no script holds it. */
  private readonly states = this.internals.states;
  /** The document whose style sheets it has. */
  private styledFor: Document | undefined;
  /** The classes that a decoration has put in its attribute. They are not the record's. */
  private addedClasses = NO_CLASSES;
  private isWriting = false;
  private isConnectedOnce = false;

  constructor() {
    super();
    upgradeProperties(
      this,
      Object.keys(this).filter((name) => this.table.schema.has(name)),
    );
  }

  /**
   * Gives the class a property and an attribute for each field of the schema.
   * @internal
   */
  static defineFields(schema: Schema): void {
    this.table = { schema, byAttribute: new Map([...schema].map((entry) => [attributeName(entry[0]), entry])) };
    for (const [name, field] of schema) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: FieldsElement): unknown {
          const given = this.fields[name];
          if (field.syntax === 'flag') return field.read(given ?? false) === true;
          if (given instanceof BrokenJson) return undefined;
          return field.syntax === 'number' && field.read(given) === INVALID ? undefined : given;
        },
        set(this: FieldsElement, value: unknown): void {
          // An object may have been changed in place, so only a primitive can be known to be the same.
          if (this.fields[name] === value && typeof value !== 'object') return;
          this.fields[name] = value;
          (this.unreflected ??= new Set()).add(name);
          this.fieldsChanged();
        },
      });
    }
  }

  /** @internal */
  static get observedAttributes(): string[] {
    return [...this.table.byAttribute.keys()];
  }

  /** @internal */
  attributeChangedCallback(attribute: string, before: string | null, text: string | null): void {
    if (this.isWriting) return;
    const [name, field] = this.table.byAttribute.get(attribute) ?? [];
    // On upgrade, a property that was set earlier outranks the attribute in the markup.
    if (name && !(before === null && !this.isConnectedOnce && this.unreflected?.has(name))) {
      this.fields[name] = fromAttribute(
        field!,
        name === 'class' && this.addedClasses.length ? this.ownClasses() : text,
      );
      this.unreflected?.delete(name);
    }
    this.fieldsChanged();
  }

  /** @internal */
  connectedCallback(): void {
    this.isConnectedOnce = true;
    if (this.isAwake) this.wake();
    this.join();
  }

  /** @internal */
  disconnectedCallback(): void {
    orphans.delete(this);
  }

  /** @internal */
  writeField(name: string, value: unknown): void {
    this.fields[name] = value;
    this.isWriting = true;
    if (name === 'class') this.addedClasses = NO_CLASSES;
    writeAttribute(this, name, this.table.schema.get(name)!, value);
    this.isWriting = false;
  }

  /**
   * Shows these classes besides its own, in place of the last.
   * @internal
   */
  protected showClasses(classes: string | undefined): void {
    if (!classes && !this.addedClasses.length) return;
    const own = this.ownClasses();
    this.addedClasses = classes?.match(/\S+/g)?.filter((name) => !own?.split(' ').includes(name)) ?? NO_CLASSES;
    const text = [own ?? [], this.addedClasses].flat().join(' ') || undefined;
    this.isWriting = true;
    if (text !== this.getAttribute('class')) writeAttribute(this, 'class', this.table.schema.get('class')!, text);
    this.isWriting = false;
  }

  private ownClasses(): string | null {
    return [...this.classList].filter((name) => !this.addedClasses.includes(name)).join(' ') || null;
  }

  /**
   * Registers with the parent, or waits among the orphans.
   * @internal
   */
  abstract join(): void;

  /** @internal */
  protected abstract fieldsChanged(): void;

  /** @internal */
  protected abstract get baseStyles(): string;

  /** @internal */
  protected abstract render(): unknown;

  private get table(): FieldTable {
    return (this.constructor as typeof FieldsElement).table;
  }

  /**
   * Gives it a shadow root, with this document's styles.
   * @internal
   */
  protected wake(): void {
    if (!this.shadowRoot) this.attachShadow({ mode: 'open' });
    if (this.styledFor === this.ownerDocument || !this.ownerDocument.defaultView) return;
    this.styledFor = this.ownerDocument;
    this.adoptStyles(sharedStyleSheet(this.ownerDocument, this.baseStyles));
  }

  /** @internal */
  protected get isAwake(): boolean {
    return this.shadowRoot !== null;
  }

  /** @internal */
  protected adoptStyles(base: CSSStyleSheet): void {
    this.shadowRoot!.adoptedStyleSheets = [base];
  }

  /** @internal */
  setState(state: string, isOn: boolean): void {
    const { states } = this;
    if (states.has(state) === isOn) return;
    if (isOn) states.add(state);
    else states.delete(state);
  }

  /**
   * Names it for screen readers, unless the page has.
   * @internal
   */
  protected describe(ariaLabel: string): void {
    if (this.internals.ariaLabel !== ariaLabel) Object.assign(this.internals, { role: 'group', ariaLabel });
  }

  /** @internal */
  protected renderNow(): void {
    render(this.render(), this.shadowRoot!);
  }
}
