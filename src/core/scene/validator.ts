import { portLabelLayoutRegistry } from '../geometry/port-labels.js';
import type { Change } from '../model/changes.js';
import { quote, type Report } from '../model/errors.js';
import { MAX_DEPTH } from '../model/limits.js';
import { portNamed } from '../model/ports.js';
import { describe } from '../model/read-record.js';
import { EDGE_ENDS, strategyName } from '../model/records.js';
import { DefinitionValidator } from './definition-validator.js';
import type { Flaw, SceneEdge, SceneItem, SceneNode } from './items.js';
import { isPlainEdge } from './routes.js';
import { flawsOfRows } from './row-flaws.js';
import type { Scene } from './scene.js';
import { ScopeValidator } from './scope-validator.js';
import { unknownName } from './strategy-errors.js';

/** How many items are checked at a time. Routing an edge, to see if that fails, counts for many. */
const SLICE = 5000;
const ROUTING_EFFORT = 50;

/** Reports what is wrong with records that were read all the same. Each flaw is told once, until it is mended. */
export class Validator {
  /** By id, since an item does not last while another scope is on show. */
  private readonly told = new Map<string, readonly string[]>();
  private readonly scopes: ScopeValidator;
  private readonly definitions: DefinitionValidator;
  private readonly queue: SceneItem[] = [];
  private next = 0;
  private found: Flaw[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly isColor: (text: string) => boolean,
    private readonly report: Report,
  ) {
    this.scopes = new ScopeValidator(scene, report);
    this.definitions = new DefinitionValidator(scene.store, report);
  }

  get isBehind(): boolean {
    return this.queue.length > 0;
  }

  /** Takes note of changes that the scene has had. */
  follow(changes: readonly Change[]): void {
    if (this.told.size) for (const { id, after } of changes) if (!after) this.told.delete(id);
    this.scopes.follow(changes);
    this.definitions.follow(changes);
  }

  enqueue(items: readonly SceneItem[]): void {
    for (const item of items) {
      if (!item.isUnchecked) this.queue.push(item);
      item.isUnchecked = true;
    }
  }

  /** Checks the next few, so that a large diagram is not held up. Returns whether that was all. */
  checkSome(): boolean {
    this.scopes.check();
    this.definitions.check();
    for (let effort = 0, item; effort < SLICE && (item = this.queue[this.next]); this.next++) {
      effort +=
        item.kind === 'edge' &&
        !item.removed &&
        !item.route &&
        this.scene.router &&
        !isPlainEdge(item.record, this.scene.settings.line)
          ? ROUTING_EFFORT
          : 1;
      this.check(item);
    }
    if (this.next < this.queue.length) return false;
    this.next = this.queue.length = 0;
    return true;
  }

  private check(item: SceneItem): void {
    item.isUnchecked = false;
    if (item.removed) return;
    if (item.kind === 'node') this.checkNode(item);
    else this.checkEdge(item);
    const { color } = item.record;
    if (color && !this.isColor(color)) this.found.push(['invalid-field', `color ${quote(color)} is not a colour.`]);
    // What seems unknown may be in a part that is on its way. All is checked again when it comes.
    if (this.scene.awaitedParts) return void (this.found = []);
    if (!this.found.length) return void this.told.delete(item.id);

    const [found, told] = [this.found, this.told.get(item.id)];
    this.found = [];
    this.told.set(
      item.id,
      found.map(([, complaint]) => complaint),
    );
    for (const [code, complaint] of found) {
      if (!told?.includes(complaint))
        this.report({ code, message: `${describe(item.kind, item.id)}: ${complaint}`, id: item.id });
    }
  }

  private checkNode(node: SceneNode): void {
    const { parent, ports } = node.record;
    if (parent !== undefined && !this.scene.store.nodes.has(parent))
      this.found.push(['unknown-node', `its parent ${quote(parent)} is missing.`]);
    if (node.depth === MAX_DEPTH) {
      this.found.push(['parent-cycle', `its parents go round in a circle, or are nested over ${MAX_DEPTH} deep.`]);
    }
    this.found.push(...(this.scene.shapes?.flawsOf(node) ?? []));
    this.found.push(...flawsOfRows(node.record));
    if (!ports?.some((port) => port.layout ?? port.labelLayout)) return;
    for (const { record, failure } of this.scene.portsOf(node)) {
      if (failure) this.found.push(['invalid-port-layout', `port ${quote(record.name)}: ${failure}`]);
      const name = strategyName(record.labelLayout);
      if (name && !portLabelLayoutRegistry.get(name)) this.found.push(unknownName('label-layout', name));
    }
  }

  private checkEdge(edge: SceneEdge): void {
    const { record } = edge;
    for (const end of EDGE_ENDS) {
      const [id, node, name] = [record[end.node], this.scene.nodes.get(record[end.node]!), record[end.port]];
      if (id === undefined) {
        if (!record[end.point]) this.found.push(['missing-end', `it has no ${end.node}.`]);
      } else if (!node) {
        if (this.scene.store.has(id)) continue;
        this.found.push(['unknown-node', `its ${end.node}, node ${quote(id)}, is missing.`]);
      } else if (name !== undefined && !portNamed(node.record, name)) {
        if (!this.scene.store.knowsPortsOf(node.record)) continue;
        this.found.push(['unknown-port', `its ${end.node}, node ${quote(id)}, has no port ${quote(name)}.`]);
      }
    }
    this.found.push(...(this.scene.router?.flawsOf(edge) ?? []));
  }
}
