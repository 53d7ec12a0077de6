import type { Point } from '../../core/geometry/box.js';
import type { Change } from '../../core/model/changes.js';

// What `flow-elements/collab` asks beyond the public API. It is built apart, so the build keeps these names as they are.

export interface TakesRemote {
  /** Applies changes with the cause `remote`. They have happened already, so no rule, veto or history sees them. */
  takeRemote(changes: readonly Change[]): void;
  /** Makes `isShared` true, until the returned function is called. */
  markShared(): () => void;
}

export interface Displaces {
  /** Shows a node this far from its place, or with no `by`, back in it. A drag in this page goes first. */
  displace(id: string, by?: Point): void;
}
