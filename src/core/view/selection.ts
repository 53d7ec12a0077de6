import type { Scene } from '../scene/scene.js';
import type { FlowSelection } from './events.js';

/** What is selected. It is no part of the document, and no part of its history. */
export class Selection {
  private ids: ReadonlySet<string> = new Set();

  constructor(
    private readonly scene: Scene,
    /** Told the ids that have joined or left. */
    private readonly onChange: (ids: string[]) => void,
  ) {}

  get size(): number {
    return this.ids.size;
  }

  get value(): FlowSelection {
    const value: FlowSelection = { nodes: [], edges: [] };
    for (const id of this.ids) {
      if (this.scene.edges.has(id)) value.edges.push(id);
      else if (this.scene.nodes.has(id)) value.nodes.push(id);
    }
    return value;
  }

  has(id: string): boolean {
    return this.ids.has(id);
  }

  all(): string[] {
    return [...this.ids];
  }

  set(ids: Iterable<string>): void {
    const [before, after] = [this.ids, new Set(ids)];
    const changed: string[] = [];
    for (const id of before) if (!after.has(id)) changed.push(id);
    for (const id of after) if (!before.has(id)) changed.push(id);
    if (!changed.length) return;
    this.ids = after;
    this.onChange(changed);
  }

  /** The ids, with this one added or taken out. */
  toggled(id: string): string[] {
    return this.has(id) ? this.all().filter((other) => other !== id) : [...this.ids, id];
  }

  /** Drops what is gone or hidden. */
  prune(): void {
    this.set(this.all().filter((id) => this.scene.get(id)?.hidden === false));
  }
}
