import { messageOf, quote, type Report } from '../model/errors.js';
import { describe, readRecord } from '../model/read-record.js';
import type { NodeRecord, PortRecord } from '../model/records.js';

/** Runs the `ports` functions of node types, once for each record. */
export class ComputedPorts {
  private answers = new WeakMap<NodeRecord, readonly PortRecord[] | undefined>();
  /** By node id. A move makes a new record, and should not repeat the report. */
  private readonly failures = new Map<string, string>();

  constructor(private readonly report: Report) {}

  /** Gives nothing if the function fails. */
  of(node: NodeRecord, compute: () => unknown): readonly PortRecord[] | undefined {
    if (!this.answers.has(node)) this.answers.set(node, this.run(node, compute));
    return this.answers.get(node);
  }

  /** Notes that a record is another with its type filled in. */
  share(node: NodeRecord, whole: NodeRecord): void {
    this.answers.set(whole, this.answers.get(node));
  }

  forget(id: string): void {
    this.failures.delete(id);
  }

  clear(): void {
    this.answers = new WeakMap();
  }

  private run(node: NodeRecord, compute: () => unknown): readonly PortRecord[] | undefined {
    const name = describe('node', node.id);
    try {
      const given = compute();
      if (!Array.isArray(given)) throw new Error(`it gave ${quote(given)}, and not a list.`);
      const read = readRecord('node', node.id, { ports: given }).ports ?? [];
      this.forget(node.id);
      return read;
    } catch (error) {
      const message = `${name}: its type's ports failed: ${messageOf(error).replace(`${name}: `, '')}`;
      if (this.failures.get(node.id) !== message) this.report({ code: 'ports-failed', message, id: node.id });
      this.failures.set(node.id, message);
      return undefined;
    }
  }
}
