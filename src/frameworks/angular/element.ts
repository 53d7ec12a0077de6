import { Directive, ElementRef, inject, PLATFORM_ID, type OnChanges, type OnInit } from '@angular/core';
import { PropWriter, serverAttributesOf, type ElementSpec, type Props } from '../common.js';

/** Lets a flag be written as a bare attribute. */
export function flag(value: boolean | '' | undefined): boolean {
  return value === '' || value === true;
}

/** The same for a flag that may also be colours by name. */
export function flagOrColors(
  value: boolean | '' | Readonly<Record<string, string>> | undefined,
): boolean | Readonly<Record<string, string>> | undefined {
  return value === '' || value;
}

/** Writes a directive's inputs to its element. */
@Directive()
export abstract class ElementDirective<Element extends HTMLElement> implements OnChanges, OnInit {
  readonly element: Element = inject<ElementRef<Element>>(ElementRef).nativeElement;
  protected abstract readonly spec: ElementSpec;
  /** Lit gives a server a `customElements` too, so that tells nothing. */
  protected readonly isInBrowser = inject(PLATFORM_ID) === 'browser';
  private writer: PropWriter | undefined;

  ngOnChanges(): void {
    const { element, spec } = this;
    const props = this as unknown as Props;
    if (this.isInBrowser) return (this.writer ??= new PropWriter(element, spec)).write(props);
    for (const [name, text] of Object.entries(serverAttributesOf(spec, props))) element.setAttribute(name, text);
  }

  /** With no inputs there are no changes, and a widget must load all the same. */
  ngOnInit(): void {
    if (!this.writer) this.ngOnChanges();
  }
}
