import { LitElement, type CSSResultOrNative, type PropertyDeclaration, type PropertyDeclarations } from 'lit';
import { quote } from '../../core/model/errors.js';
import { INVALID, type Field } from '../../core/model/fields.js';
import { attributeName, fromAttribute } from '../../core/view/attributes.js';
import { sharedStyleSheet } from '../../core/view/style-sheets.js';
import { reportFrom } from './report.js';

interface CheckedProperty extends PropertyDeclaration {
  field?: Field;
}

/**
 * Declares reactive properties for a `FlowElement`'s `static properties`, each with a kebab-case attribute. A value
 * that its field cannot take is reported with `flow-error`, and the property is then `undefined`.
 */
export function checkedProperties(fields: Readonly<Record<string, Field>>): PropertyDeclarations {
  const declare = (name: string, field: Field): CheckedProperty => ({
    field,
    attribute: attributeName(name),
    converter: (text: string | null) => fromAttribute(field, text),
  });
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, declare(name, field)]));
}

function checkedAccessor(name: string, field: Field): PropertyDescriptor {
  const values = new WeakMap<Element, unknown>();
  return {
    configurable: true,
    get(this: Element): unknown {
      return values.get(this);
    },
    set(this: Element, given: unknown): void {
      const value = given == null ? undefined : field.read(given);
      values.set(this, value === INVALID ? undefined : value);
      if (value !== INVALID) return;
      const message = `<${this.localName}>: ${attributeName(name)} must be ${field.expects}, not ${quote(given)}.`;
      reportFrom(this, { code: 'invalid-option', message });
    },
  };
}

function sourceOf(style: CSSResultOrNative): string {
  // eslint-disable-next-line no-restricted-properties -- a strict CSP forbids only writing it
  return 'cssRules' in style ? Array.from(style.cssRules, ({ cssText }) => cssText).join('') : style.toString();
}

/** A `LitElement` whose properties can be `checked`, and whose styles last when it moves to another document. */
export class FlowElement extends LitElement {
  #extraStyles = '';

  /**
   * Lit wraps the accessors that it finds on the prototype.
   * @internal
   */
  protected static override finalize(): void {
    const declared = Object.hasOwn(this, 'properties') ? Object.entries<CheckedProperty>(this.properties) : [];
    for (const [name, { field }] of declared)
      if (field && !Object.hasOwn(this.prototype, name))
        Object.defineProperty(this.prototype, name, checkedAccessor(name, field));
    super.finalize();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#adoptStyles();
  }

  /**
   * Lit's own would adopt sheets that work only in the document that loaded it.
   * @internal
   */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return this.shadowRoot ?? this.attachShadow((this.constructor as typeof FlowElement).shadowRootOptions);
  }

  /** Adds CSS that is known only at run time after its `styles`, in place of what the last call added. */
  protected setExtraStyles(styles: string): void {
    if (styles === this.#extraStyles) return;
    this.#extraStyles = styles;
    this.#adoptStyles();
  }

  #adoptStyles(): void {
    const { shadowRoot, ownerDocument } = this;
    if (!shadowRoot || !ownerDocument.defaultView) return;
    const texts = (this.constructor as typeof FlowElement).elementStyles.map(sourceOf);
    shadowRoot.adoptedStyleSheets = [...texts, this.#extraStyles]
      .filter(Boolean)
      .map((text) => sharedStyleSheet(ownerDocument, text));
  }
}

/** Registers an element, unless another copy of the kit has, or there is no page. */
export function defineElement(tag: string, element: CustomElementConstructor): void {
  const registry = globalThis.customElements as CustomElementRegistry | undefined;
  if (registry && !registry.get(tag)) registry.define(tag, element);
}
