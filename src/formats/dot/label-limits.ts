import type { Budget } from '../common/budget.js';
import type { Attributes } from './attributes.js';
import type { DotGraph } from './parse.js';

/** What begins a field, a line or a cell. */
const PART = /[|{\n]|\\[nlr]|<(t[dr]|br)/gi;
const NAME = /\\[GNETH]/g;
const WITH_NAMES = ['label', 'xlabel', 'headlabel', 'taillabel', 'URL', 'href'];

function countOf(pattern: RegExp, text = ''): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** Refuses labels that would grow too much: into the rows of tables, or by the names that their escapes stand for. */
export function checkLabels({ root, nodes, edges, subgraphs }: DotGraph, budget: Budget): void {
  const addNames = (attributes: Attributes, ...names: (string | undefined)[]): void => {
    const length = [root.name, ...names].reduce((sum, name = '') => sum + name.length, 0);
    for (const key of WITH_NAMES) budget.addCopies(countOf(NAME, attributes.get(key)) * length);
  };
  for (const [name, attributes] of nodes) {
    budget.addStatements(countOf(PART, attributes.get('label')));
    addNames(attributes, name);
  }
  for (const { from, to, attributes } of edges) addNames(attributes, from.node, to.node);
  for (const { name, defaults } of [root, ...subgraphs]) addNames(defaults.graph.attributes, name);
}
