import { copyBox, type Box } from '../geometry/box.js';
import { SpatialIndex, type Indexed } from './spatial-index.js';

/** The boxes that are taken, while things are being placed one by one. */
export class Occupancy {
  private readonly index = new SpatialIndex<Indexed>();

  take(box: Box): void {
    this.index.put({ bounds: copyBox(box), cell: undefined, slot: 0 });
  }

  /** One of the boxes that overlap an area, if there is any. */
  readonly someIn = (area: Box): Box[] => this.index.search(area, 0).map(({ bounds }) => bounds);

  /** All the boxes that overlap an area. */
  readonly allIn = (area: Box): Box[] => this.index.search(area).map(({ bounds }) => bounds);
}
