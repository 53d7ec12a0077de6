import { quote, type Graph } from '../../extend.js';
import type { RunError } from './types.js';

/** Why a node cannot run. `reason` goes on from "It cannot run:". */
export interface Fault {
  code: string;
  reason: string;
}

/** A node as a message names it: by its label if it has one, and by its id. */
export function nameOf(graph: Graph, id: string): string {
  const label = graph.nodeWithDefaults(id)?.label;
  return label && label !== id ? `${quote(label)} (${id})` : quote(id);
}

export function errorFromFault(graph: Graph, path: readonly string[], { code, reason }: Fault): RunError {
  const id = path.at(-1)!;
  return {
    code,
    message: `${nameOf(graph, id)} cannot run: ${reason}`,
    id,
    path,
    reason: reason[0]!.toUpperCase() + reason.slice(1),
  };
}

/** Anything can be thrown, also what cannot be made into text. */
function textOfThrown(thrown: unknown): string {
  const { message } = Object(thrown) as { message?: unknown };
  if (typeof message === 'string' && message) return message;
  return typeof thrown === 'string' ? thrown : thrown instanceof Error ? thrown.name : `It threw ${quote(thrown)}.`;
}

export function errorFromThrown(graph: Graph, path: readonly string[], cause: unknown): RunError {
  const id = path.at(-1)!;
  const reason = textOfThrown(cause);
  const error = { code: 'node-failed', message: `${nameOf(graph, id)} failed: ${reason}`, id, path, reason };
  // As on an `Error`, so that it stays out of the JSON that a server sends.
  return Object.defineProperty(error, 'cause', { value: cause });
}
