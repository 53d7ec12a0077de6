import type { Change } from '../model/changes.js';
import { quote, type Report } from '../model/errors.js';
import { describe } from '../model/read-record.js';
import { affectedBy, scopeFaultOf, scopesAround, scopesOfEdge, type ScopeFault } from '../model/scopes.js';
import type { Scene } from './scene.js';

/** Reports the records that no scope can show as they say, whichever is on show. Each is told once, until it is mended. */
export class ScopeValidator {
  private readonly told = new Map<string, ScopeFault>();
  private readonly due = new Set<string>();

  constructor(
    private readonly scene: Scene,
    private readonly report: Report,
  ) {}

  follow(changes: readonly Change[]): void {
    if (!this.scene.contents.openers.size) return this.told.clear();
    for (const id of affectedBy(this.scene.store, changes)) this.due.add(id);
  }

  check(): void {
    for (const id of this.due) {
      const fault = scopeFaultOf(this.scene.store, id);
      if (!fault || fault === 'crosses-border') this.told.delete(id);
      else if (fault !== this.told.get(id)) {
        this.told.set(id, fault);
        this.report({ code: fault, message: this.messageFor(id, fault), id });
      }
    }
    this.due.clear();
  }

  private messageFor(id: string, fault: ScopeFault): string {
    const { store } = this.scene;
    if (fault === 'page-in-node') {
      const parent = quote(store.nodes.get(id)!.parent);
      return `${describe('node', id)}: a page cannot have a parent, so its parent ${parent} is ignored.`;
    }
    if (fault === 'edge-to-page') return `${describe('edge', id)}: it ends on a page, and so is not drawn.`;
    if (fault === 'edge-to-definition')
      return `${describe('edge', id)}: it ends on a shared definition, and so is not drawn. End it on an instance.`;
    const ends = scopesOfEdge(store, store.edges.get(id)!).map((scope) => scopesAround(store, scope).at(-1));
    const pages = [...new Set(ends)].map((scope) => (scope === undefined ? 'the first page' : `page ${quote(scope)}`));
    return `${describe('edge', id)}: it joins ${pages.join(' and ')}, and so is not drawn.`;
  }
}
