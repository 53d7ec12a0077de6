// What `persist-scope` chooses between: which part of a canvas is saved, and how that is put back.
import {
  unknownFieldsOf,
  type Diagram,
  type DocumentApi,
  type DocumentUpdate,
  type NodeRecord,
  type Point,
} from '../../extend.js';

export interface Scope {
  /** What would be saved of a canvas's document. */
  savedPartOf(diagram: Diagram): Diagram;
  /** What a stored document means for this scope. `base` is what was saved before it. */
  interpret(stored: Diagram, base: Diagram): Diagram;
  /** The canvas's document once it has taken on `saved`. */
  applyTo(diagram: Diagram, saved: Diagram): Diagram;
  /** Puts back what is saved of nodes that the page has only just brought. Resolves once it has, if there are any. */
  restoreArrivals?(update: DocumentUpdate): Promise<void> | undefined;
  serialize(saved: Diagram): string;
}

type Positions = ReadonlyMap<string, Partial<Point>>;

const positionsIn = ({ nodes }: Diagram): Positions =>
  new Map(nodes.filter(({ x, y }) => (x ?? y) !== undefined).map(({ id, x, y }) => [id, { x, y }]));

function placed(diagram: Diagram, positions: Positions): Diagram {
  const place = (node: NodeRecord): NodeRecord =>
    positions.has(node.id) ? { ...node, ...positions.get(node.id) } : node;
  return { ...diagram, nodes: diagram.nodes.map(place) };
}

export class WholeDiagram implements Scope {
  savedPartOf(diagram: Diagram): Diagram {
    return diagram;
  }

  interpret(stored: Diagram, base: Diagram): Diagram {
    if (unknownFieldsOf(stored).scope !== 'positions') return stored;
    return { ...placed(base, positionsIn(stored)), viewport: stored.viewport };
  }

  applyTo(_diagram: Diagram, saved: Diagram): Diagram {
    return saved;
  }

  serialize(saved: Diagram): string {
    return JSON.stringify(saved);
  }
}

export class PositionsOnly implements Scope {
  /** Stored positions stay known, since the app may bring their nodes only later. */
  private known: Positions = new Map();

  constructor(private readonly doc: DocumentApi) {}

  savedPartOf(diagram: Diagram): Diagram {
    return this.withPositions(diagram, this.known);
  }

  interpret(stored: Diagram, base: Diagram): Diagram {
    return this.withPositions(stored, positionsIn(base));
  }

  applyTo(diagram: Diagram, saved: Diagram): Diagram {
    return placed(diagram, (this.known = positionsIn(saved)));
  }

  restoreArrivals({ changes, cause }: DocumentUpdate): Promise<void> | undefined {
    if (cause !== undefined) return undefined;
    const arrivals = changes.filter(({ id, before }) => !before && this.known.has(id));
    const positions = new Map(arrivals.map(({ id }) => [id, this.known.get(id)!]));
    if (!positions.size) return undefined;
    // Not now: the load that brought them is not over.
    return Promise.resolve().then(() => this.doc.restore(placed(this.doc.snapshot(), positions)));
  }

  serialize(saved: Diagram): string {
    this.known = positionsIn(saved);
    return JSON.stringify({ version: saved.version, scope: 'positions', nodes: saved.nodes, viewport: saved.viewport });
  }

  private withPositions(diagram: Diagram, others: Positions): Diagram {
    const nodes = [...new Map([...others, ...positionsIn(diagram)])].map(([id, position]) => ({ id, ...position }));
    return { version: 1, nodes, edges: [], viewport: diagram.viewport };
  }
}
