import { centerOf, rotate, type Box, type Point, type Size } from '../geometry/box.js';
import type { End } from '../geometry/lines.js';
import type { Outline } from '../geometry/outline.js';
import type { Path } from '../geometry/path.js';
import type { Direction, Side } from '../geometry/sides.js';
import type { EdgeRecord, LabelPlace, NodeRecord, PortRecord } from '../model/records.js';
import type { DrawnEdge, DrawnNode, LaneHeader } from './drawn.js';
import type { PortRowLayout } from './port-row-layout.js';
import type { Cell, Indexed } from './spatial-index.js';
import type { TableLayout } from './table-layout.js';

/** A port's anchor, from its node's top left. */
export interface PlacedPort extends Point {
  record: PortRecord;
  /** The way its edges leave. */
  side: Side;
  angle: number;
  /** How far short of the anchor an arrowhead stops, so that the port does not cover it. */
  radius: number;
  /** CSS places it, and the anchor follows; otherwise it follows the anchor. */
  inline: boolean;
  /** The row of a table that it is. It then has no element. */
  row?: Box;
  /** It is a row of a collapsed table: its edges end at the header, and nobody can reach it. */
  isHidden?: boolean;
  /** With `side: 'auto'`: the same port on the other side. */
  twin?: PlacedPort;
  /** Why it is not where its layout should have put it. */
  failure?: string;
}

/** Where a measured port was found, from its node's top left. */
export interface PortBox extends Box {
  /** It wraps the page's own content, rather than showing the kit's dot. */
  wraps: boolean;
}

export interface Route {
  source: End;
  target: End;
  path: Path;
  /** The ends, and the corners or waypoints between. A plain route has only its ends, and leaves this out. */
  points?: readonly Point[];
}

/** The labels of an edge as the browser set them. Only a layout asks for this. */
export interface MeasuredLabels {
  /** The record that they were measured for. */
  record: EdgeRecord;
  /** One of the edge's own has a `key`, and a `<flow-edge-label>` has its attributes as `own`. */
  labels: (Size & { key?: string; own?: LabelPlace & { name?: string } })[];
}

/** What a decoration adds to an item, besides fields of its record. */
export interface Marks {
  status?: string;
  statusText?: string;
  badge?: string;
  class?: string;
}

/** Something wrong with a record: a code, and words that follow the record's name. */
export type Flaw = [code: string, complaint: string];

/** What nodes and edges have in common. The box is in diagram coordinates. */
abstract class Placed implements Indexed {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** The box by which it is found. That is its own, unless it is rotated or has a route that strays. */
  bounds: Box = this;
  cell: Cell<Indexed> | undefined = undefined;
  slot = 0;
  /** Not drawn: it is hidden, or so is an ancestor or an end, or an end is missing. */
  hidden = true;
  /** Waiting for the scene's next update. */
  stale = false;
  removed = false;
  /** Waiting to be checked for flaws. */
  isUnchecked = false;
  /** Higher layers are drawn on top. In one layer, record order decides. */
  layer = 0;

  constructor(readonly id: string) {}
}

export class SceneNode extends Placed implements DrawnNode {
  /** With its type's defaults filled in. */
  record!: NodeRecord;
  parent: SceneNode | undefined = undefined;
  depth = 0;
  /** Where a gesture holds it, relative to its parent, until the gesture commits; or where an animation has got to. */
  preview: (Point & { isGliding?: boolean }) | undefined = undefined;
  /** Where the kit put it, if its record has no position. It `isArranged` if a layout or a tree did. */
  givenPlace: (Point & { isArranged?: boolean }) | undefined = undefined;
  measured: Size | undefined = undefined;
  portBoxes: ReadonlyMap<string, PortBox> | undefined = undefined;
  /** Degrees clockwise, about its middle. */
  angle = 0;
  direction: Direction = 'right';
  /** A plain box has none. */
  outline: Outline | undefined = undefined;
  table: TableLayout | undefined = undefined;
  portRows: PortRowLayout | undefined = undefined;
  laneHeader: LaneHeader | undefined = undefined;
  inside: string | undefined = undefined;
  /** A cache: ask `Scene.portsOf`. */
  ports: readonly PlacedPort[] | undefined = undefined;

  get kind(): 'node' {
    return 'node';
  }

  /** Those of its width and height that need no measuring. */
  get knownSize(): Partial<Size> {
    return this.table ?? this.portRows?.given ?? this.record;
  }

  /** The part of it, from its top left, that its own text is set in. */
  get textArea(): Size {
    if (this.portRows) return { width: this.width, height: this.portRows.header };
    return this.table?.rows.length ? { width: this.width, height: this.table.header } : this;
  }

  /** The diagram point at a point that is measured from its top left, and so turns with it. */
  toDiagram({ x, y }: Point): Point {
    return rotate({ x: this.x + x, y: this.y + y }, centerOf(this), this.angle);
  }

  toLocal(point: Point): Point {
    const { x, y } = rotate(point, centerOf(this), -this.angle);
    return { x: x - this.x, y: y - this.y };
  }

  /** It goes no further up than `depth`, since parents may go round in a circle. */
  hasAncestor(matches: (ancestor: SceneNode) => boolean): boolean {
    for (let above = this.parent, left = this.depth; above && left > 0; above = above.parent, left--) {
      if (above !== this && matches(above)) return true;
    }
    return false;
  }

  /** Its top left relative to its parent, leaving any preview aside. */
  get position(): Point {
    return { x: this.record.x ?? this.givenPlace?.x ?? 0, y: this.record.y ?? this.givenPlace?.y ?? 0 };
  }
}

/** An edge's box is the one around its two ends. Its line may stray `LINE_REACH` beyond its `bounds`. */
export class SceneEdge extends Placed implements DrawnEdge {
  /** With its type's defaults filled in. */
  record!: EdgeRecord;
  source: SceneNode | undefined = undefined;
  target: SceneNode | undefined = undefined;
  /** A cache: ask `Scene.routeOf`. */
  route: Route | undefined = undefined;
  measured: MeasuredLabels | undefined = undefined;

  get kind(): 'edge' {
    return 'edge';
  }
}

export type SceneItem = SceneNode | SceneEdge;
