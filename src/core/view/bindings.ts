import type { ItemElement } from './host.js';

/** Which element stands for which record. */
export class Bindings {
  /** How many of the elements are the page's markup, rather than generated. */
  markupCount = 0;
  private readonly elements = new Map<string, ItemElement>();
  private readonly ids = new Map<Element, string>();

  elementOf(id: string): ItemElement | undefined {
    return this.elements.get(id);
  }

  idOf(element: Element): string | undefined {
    return this.ids.get(element);
  }

  bind(id: string, element: ItemElement): void {
    this.elements.set(id, element);
    this.ids.set(element, id);
    if (!element.isGenerated) this.markupCount++;
  }

  /** Returns the id that the element had. */
  release(element: ItemElement): string | undefined {
    const id = this.ids.get(element);
    if (id === undefined) return undefined;
    this.ids.delete(element);
    this.elements.delete(id);
    if (!element.isGenerated) this.markupCount--;
    return id;
  }
}
