// Somebody brings a starting diagram to an empty room. Several people may, before they hear of each other.
import { messageOf, parseDiagram, type Diagram, type Report } from '../../../extend.js';
import type { Entry } from './order.js';

export interface StartingDiagrams {
  /** The one that counts. */
  first: Diagram | undefined;
  entries: Map<string, Entry>;
  /** The ids that only the others have. */
  spare: Set<string>;
}

/** `isSure` says that the room was known to be empty, and did not merely seem so. */
export function startingDiagramText({ nodes, edges, meta }: Diagram, isSure: boolean): string {
  return JSON.stringify({ sure: isSure, at: Date.now(), diagram: { version: 1, nodes, edges, meta } });
}

/** Every client chooses the same: a sure one before one that is not, and then the earliest. */
export function readStartingDiagrams(texts: Iterable<[string, unknown]>, report: Report): StartingDiagrams {
  const starts = [...texts].flatMap(([key, text]) => {
    try {
      const { sure, at, diagram } = JSON.parse(text as string) as Record<string, unknown>;
      return { key, doubt: sure === true ? 0 : 1, at: Number(at) || 0, diagram: parseDiagram(diagram) };
    } catch (error) {
      report({ code: 'invalid-remote', message: `A starting diagram in the room is ignored: ${messageOf(error)}` });
      return [];
    }
  });
  starts.sort((a, b) => a.doubt - b.doubt || a.at - b.at || (a.key < b.key ? -1 : 1));

  const [entries, spare] = [new Map<string, Entry>(), new Set<string>()];
  for (const [index, { diagram }] of starts.entries()) {
    for (const kind of ['node', 'edge'] as const) {
      for (const [rank, record] of diagram[`${kind}s`].entries()) {
        if (entries.has(record.id)) continue;
        entries.set(record.id, { kind, rank, record });
        if (index) spare.add(record.id);
      }
    }
  }
  return { first: starts[0]?.diagram, entries, spare };
}
