import { nothing, render, type RootPart } from 'lit/html.js';
import { isAtMostMoved } from '../model/changes.js';
import { messageOf } from '../model/errors.js';
import { update } from '../model/operations.js';
import { describe } from '../model/read-record.js';
import type { SceneItem } from '../scene/items.js';
import type { ItemElement } from './host.js';
import { createElement } from './markup-writer.js';
import { TemplateCopy } from './templates.js';
import type { KnownType } from './types.js';
import type { View } from './view.js';

/** What a type has put in an element. */
interface Content {
  type: KnownType;
  record?: object;
  copy?: TemplateCopy;
  part?: RootPart;
  lifetime?: AbortController;
}

/** Makes elements for records that have none, and fills them from their type. */
export class ElementFactory {
  private readonly generated = new Map<ItemElement, Content | undefined>();
  /** Elements that are made but not yet in the page. */
  private fresh = new Set<ItemElement>();
  /** Elements whose content is on its way. */
  private readonly filling = new Map<ItemElement, Promise<unknown>>();

  constructor(private readonly view: View) {}

  /** Resolves once the content that is on its way is there. */
  get filled(): Promise<unknown> | undefined {
    return this.filling.size ? Promise.all(this.filling.values()) : undefined;
  }

  create({ kind, id, record }: SceneItem): ItemElement {
    const element = createElement(this.view.host, kind, this.view.transactions.store.list(kind).get(id) ?? record);
    element.isGenerated = true;
    if (kind === 'node' && this.view.types.of(kind, record)?.keepAlive) element.setAttribute('keep-alive', '');
    this.view.bindings.bind(id, element);
    this.generated.set(element, undefined);
    this.fresh.add(element);
    return element;
  }

  destroy(element: ItemElement): void {
    this.empty(element);
    this.generated.delete(element);
    this.fresh.delete(element);
    this.view.bindings.release(element);
    element.remove();
  }

  /** Destroys the elements whose records are gone. They may have been asleep, and so known to nobody else. */
  sweep(): void {
    for (const element of this.generated.keys())
      if (this.view.bindings.idOf(element) === undefined) this.destroy(element);
  }

  /** Puts fresh elements in the page, each in its record's place, since the browser paints in that order. */
  insert(wasReordered: boolean): void {
    if (!this.fresh.size && !wasReordered) return;
    const canvas = this.view.host.element;
    for (const kind of ['node', 'edge'] as const) {
      const list = this.view.transactions.store.list(kind);
      const ranked = [...this.generated.keys()]
        .filter((element) => element.recordKind === kind && (this.fresh.has(element) || element.parentNode === canvas))
        .map((element) => ({ element, rank: list.rankOf(this.view.bindings.idOf(element)!) }))
        .sort((a, b) => b.rank - a.rank);
      let next: ItemElement | null = null;
      for (const { element } of ranked) {
        const isLate =
          wasReordered && next && element.compareDocumentPosition(next) & element.DOCUMENT_POSITION_PRECEDING;
        if (this.fresh.has(element) || isLate) canvas.insertBefore(element, next);
        next = element;
      }
    }
    this.fresh = new Set();
  }

  /** Brings an element's content up to date with its record. */
  refill(element: ItemElement, item: SceneItem): void {
    if (!this.fill(element, item) || this.filling.has(element)) return;
    if (this.bindTemplatePorts(element)) this.view.markup.understood(element);
    // Content with no ports registers none, and that is worth knowing too.
    if (item.kind === 'node' && !this.view.transactions.store.knowsPortsOf(item.record))
      this.view.markup.changed(element);
  }

  /** Renders an element's content, unless only its position has changed. Returns whether it did. */
  private fill(element: ItemElement, item: SceneItem): boolean {
    const { kind, record } = item;
    const type = this.view.types.of(kind, record);
    let content = this.generated.get(element);
    if (content && !(type && isSameContent(content.type, type))) content = this.empty(element);
    if (!type) return false;
    if (!content) this.generated.set(element, (content = { type }));
    const before = content.type.definition?.render === type.definition?.render ? content.record : undefined;
    Object.assign(content, { type, record });
    if (isAtMostMoved(before, record)) return false;

    if (type.template) {
      (content.copy ??= new TemplateCopy(type.template)).fill(record);
      if (content.copy.content.firstChild) element.append(content.copy.content);
    } else if (type.definition?.render) {
      this.render(element, item, content);
    }
    return true;
  }

  /** A template's ports were read once, for all its copies. Returns whether the element has just those. */
  private bindTemplatePorts(element: ItemElement): boolean {
    const { template, ports } = this.generated.get(element)!.type;
    const declared = template && element.recordKind === 'node' ? element.declaredPorts() : undefined;
    if (declared?.length !== ports.length || declared.some((port) => port.boundName !== undefined)) return false;
    declared.forEach((port, index) => (port.boundName = ports[index]!.name));
    return true;
  }

  private render(element: ItemElement, { kind, id, record }: SceneItem, content: Content): void {
    const context = {
      element,
      get signal(): AbortSignal {
        return (content.lifetime ??= new AbortController()).signal;
      },
      update: (patch: object): void =>
        void this.view.transactions.transact('api', () => update(this.view.transactions, kind, id, patch)),
      waitUntil: (filled: PromiseLike<unknown>): void => this.await(element, filled),
    };
    try {
      content.part = render(content.type.definition!.render!(record, context), element);
    } catch (error) {
      const message = `${describe(kind, id)}: its type's render failed: ${messageOf(error)}`;
      this.view.host.report({ code: 'render-failed', message, id });
    }
  }

  private await(element: ItemElement, filled: PromiseLike<unknown>): void {
    const over: Promise<unknown> = this.view.wait(Promise.resolve(filled)).then(() => {
      if (this.filling.get(element) !== over) return;
      this.filling.delete(element);
      element.isFilling = false;
      if (this.generated.has(element)) this.view.markup.changed(element);
    });
    this.filling.set(element, over);
    element.isFilling = true;
  }

  private empty(element: ItemElement): undefined {
    const content = this.generated.get(element);
    content?.lifetime?.abort();
    // Lit keeps its marker in the element, so what it rendered must be taken out through Lit.
    if (content?.part) render(nothing, element);
    if (content?.copy) for (const child of [...element.childNodes]) if (!isKitsOwn(child)) child.remove();
    this.generated.set(element, undefined);
    return undefined;
  }
}

/** A new `render` function can take over the DOM of the old one, which spares an app that redefines its types often. */
function isSameContent(a: KnownType, b: KnownType): boolean {
  return a.template === b.template && !a.definition?.render === !b.definition?.render;
}

/** Generated ports and Lit's marker comment outlive a change of content. */
function isKitsOwn(child: ChildNode): boolean {
  return child.nodeType === child.COMMENT_NODE || (child as Partial<ItemElement>).isGenerated === true;
}
