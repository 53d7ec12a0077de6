import type { Report } from '../model/errors.js';
import { schemas } from '../model/fields.js';
import { valueAt, type Fields } from '../model/json.js';
import type { RecordKind } from '../model/records.js';
import { fieldsFromAttributes, withoutBrokenJson } from './attributes.js';

/** Follows a path such as `data.title` through own fields only, and gives text only. Nothing is evaluated. */
export function textAt(record: object, path: string): string {
  const value = valueAt(record, path.trim().split('.'));
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

/** What a `<template data-type>` gives its records: its own attributes as defaults, and the ports in its content. */
export function readTemplate(
  template: HTMLTemplateElement,
  kind: RecordKind,
  report: Report,
): { defaults: Fields; ports: Fields[] } {
  const complain = (text: string): void =>
    report({ code: 'invalid-json', message: `<template data-type="${template.dataset.type}">: ${text}` });
  const ports = [...template.content.querySelectorAll('flow-port')];
  return {
    defaults: withoutBrokenJson(fieldsFromAttributes(schemas[kind], template), complain),
    ports: ports.map((port) => withoutBrokenJson(fieldsFromAttributes(schemas.port, port), complain)),
  };
}

/** A copy of a template's content, which can be filled from a record again and again. */
export class TemplateCopy {
  readonly content: DocumentFragment;
  private readonly slots: HTMLElement[];

  constructor(template: HTMLTemplateElement) {
    this.content = template.ownerDocument.importNode(template.content, true);
    // Text in a script or a style would not stay text.
    this.slots = [...this.content.querySelectorAll<HTMLElement>('[data-text]:not(script, style)')];
  }

  fill(record: object): void {
    for (const slot of this.slots) {
      const text = textAt(record, slot.dataset.text!);
      if (slot.textContent !== text) slot.textContent = text;
    }
  }
}
