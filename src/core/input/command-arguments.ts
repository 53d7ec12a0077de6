import type { Point } from '../geometry/box.js';
import { FlowError, quote } from '../model/errors.js';
import type { EdgeRecord, NodeRecord } from '../model/records.js';

/** The arguments of the stock commands that take options. Places are in diagram coordinates. */
export interface CommandArguments {
  paste: {
    /** A diagram as JSON, in place of the clipboard's text. */
    text?: string;
    /** Where the middle of the copies goes. Default: the pointer, if it is over the canvas. */
    at?: Point;
    /** Fields for each new node, and for each new edge. */
    node?: Partial<NodeRecord>;
    edge?: Partial<EdgeRecord>;
  };
  /** The edge to put a reroute dot on, and the point that it goes nearest to. Default: the middle of the selected edge. */
  'add-reroute': { edge?: string; at?: Point };
  /** How many steps it grows by, and toward which corner. Default: `bottom-right`. */
  resize: Partial<Point> & { toward?: `${'top' | 'bottom'}-${'left' | 'right'}` };
  /** Default: one step, round each node's own middle. */
  rotate: { steps?: number; around?: Point };
}

/** What a command's argument names. Throws for any other name. */
export function pickArgument<Value>(table: Readonly<Record<string, Value>>, command: string, name: unknown): Value {
  if (typeof name === 'string' && Object.hasOwn(table, name)) return table[name]!;
  throw new FlowError(
    'invalid-argument',
    `${command} takes one of ${Object.keys(table).join(', ')}, not ${quote(name)}.`,
  );
}
