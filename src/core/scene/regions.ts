import type { Box } from '../geometry/box.js';
import type { SceneEdge } from './items.js';
import { SpatialIndex, type Indexed } from './spatial-index.js';

interface Region extends Indexed {
  edge: SceneEdge;
}

/** For each edge whose route depends on other nodes, the part of the diagram in which they matter. */
export class Regions {
  private readonly index = new SpatialIndex<Region>();
  private readonly regions = new Map<SceneEdge, Region>();

  get size(): number {
    return this.regions.size;
  }

  has(edge: SceneEdge): boolean {
    return this.regions.has(edge);
  }

  set(edge: SceneEdge, bounds: Box | undefined): void {
    const known = this.regions.get(edge);
    if (known) this.index.remove(known);
    if (!bounds) return void this.regions.delete(edge);
    const region = { edge, bounds, cell: undefined, slot: 0 };
    this.regions.set(edge, region);
    this.index.put(region);
  }

  edgesAt(area: Box): SceneEdge[] {
    return this.index.search(area).map(({ edge }) => edge);
  }
}
