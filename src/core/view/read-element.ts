import { problemFrom, quote, type Problem } from '../model/errors.js';
import { schemas, type Schema } from '../model/fields.js';
import { getField, isObject, setField, type Fields } from '../model/json.js';
import { describe, readRecord } from '../model/read-record.js';
import type { EdgeRecord, NodeRecord, PortRecord } from '../model/records.js';
import { withoutBrokenJson } from './attributes.js';
import type { ItemElement, NodeElement } from './host.js';

export interface Reading {
  record: NodeRecord | EdgeRecord;
  /** On a generated node: the ports in its content, which belong to its type and not to its record. */
  contentPorts?: readonly PortRecord[];
  problems: Problem[];
}

/** The element as its author would know it: `<flow-node id="a">`. */
export function describeElement(element: ItemElement, id: string): string {
  const { source, target } = element.fields;
  const isNameless = element.wantedId === undefined && element.recordKind === 'edge';
  return `<${element.localName} ${isNameless ? `source=${quote(source ?? '')} target=${quote(target ?? '')}` : `id=${quote(id)}`}>`;
}

/** Puts the element in place of the record's name at the start of a message. */
export function naming(element: ItemElement, id: string, problem: Problem): Problem {
  const name = describe(element.recordKind, id);
  if (!problem.message.startsWith(name)) return problem;
  return { ...problem, message: describeElement(element, id) + problem.message.slice(name.length) };
}

/** Adds the fields that no attribute can spell, so that they outlive a change to the markup. */
function keepUnknown(schema: Schema, known: object | undefined, fields: Fields): Fields {
  for (const [name, value] of known ? Object.entries(known) : []) {
    if (!schema.has(name) && name !== 'invalid') setField(fields, name, value);
  }
  return fields;
}

function portInputs(element: NodeElement, known: NodeRecord | undefined, complain: (text: string) => void): Fields[] {
  return element.declaredPorts().map((port) => {
    const fields = withoutBrokenJson(port.fields, (text) => complain(`port ${quote(port.fields.name ?? '')}: ${text}`));
    return keepUnknown(
      schemas.port,
      known?.ports?.find(({ name }) => name === port.boundName),
      fields,
    );
  });
}

function pageAround({ container }: ItemElement): NodeElement | undefined {
  return !container || container.fields.page === true ? container : pageAround(container);
}

/** The record that an element declares. `known` is its record so far. */
export function readElement(element: ItemElement, id: string, known: object | undefined, parent?: string): Reading {
  const kind = element.recordKind;
  const problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(problem);
  const complain = (text: string): void =>
    report({ code: 'invalid-json', message: `${describeElement(element, id)}: ${text}`, id });
  const read = (fields: Fields): NodeRecord | EdgeRecord => {
    try {
      return readRecord(kind, id, fields, report);
    } catch (error) {
      report(problemFrom(error));
      return (known as NodeRecord | undefined) ?? readRecord(kind, id, {}, report);
    }
  };

  const fields = keepUnknown(schemas[kind], known, withoutBrokenJson(element.fields, complain));
  // Markup still holds its bad values, and reading it finds them again. A generated element never had them.
  if (element.isGenerated && known) fields.invalid = getField(known, 'invalid');
  if (element.recordKind === 'edge') {
    if (fields.source == null && fields.target == null) fields.parent ??= pageAround(element)?.wantedId;
    return { record: read(fields), problems };
  }

  if (parent !== undefined) fields.parent ??= parent;
  const declared = portInputs(element, known as NodeRecord | undefined, complain);
  let contentPorts: readonly PortRecord[] | undefined;
  if (element.isGenerated) {
    fields.ports ??= (known as NodeRecord | undefined)?.ports;
    contentPorts = (read({ ports: declared }) as NodeRecord).ports ?? [];
  } else if (declared.length) {
    const listed: unknown[] = Array.isArray(fields.ports) ? fields.ports : [];
    // A copy of a node, or an undo of its removal, gives an app a list that has the ports which it renders too.
    const isDeclared = (port: unknown): boolean =>
      isObject(port) && port.name != null && declared.some(({ name }) => name === port.name);
    fields.ports = [...declared, ...listed.filter((port) => !isDeclared(port))];
  }
  const record = read(fields);
  const ports = contentPorts ?? (record as NodeRecord).ports;
  element.declaredPorts().forEach((port, index) => (port.boundName = ports?.[index]?.name));
  return { record, contentPorts, problems };
}
