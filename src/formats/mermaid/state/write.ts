import type { Direction } from '../../../core/geometry/sides.js';
import { strategyName, type Diagram, type NodeRecord } from '../../../core/model/records.js';
import { ownDirectionOf } from '../../../core/model/structure.js';
import type { Notes } from '../../common/notes.js';
import { directionOf, indented, wordsOf, type JoinedEdge } from '../../common/outline.js';
import { labelWithEnds, linesOfRows, notePlainEnds, notePlainTables, withRows } from '../../common/tables.js';
import { linksFor } from '../flowchart/arrows.js';
import {
  classesOf,
  inQuotes,
  isCommanded,
  KEPT_OF_EDGES,
  KEPT_OF_NODES,
  middleLabelOf,
  namesOf,
  noteLostShape,
  shows,
  Structure,
  toLineEnd,
} from '../modelling/writing.js';
import { DIRECTION_NAMES } from '../shared/directions.js';
import { clickLine, styleLine } from '../shared/style-lines.js';
import { TERMINAL } from './parse.js';
import { rolesIn, type Role } from './roles.js';

export const KEPT = {
  nodes: `${KEPT_OF_NODES} direction href`,
  edges: `${KEPT_OF_EDGES} bidirectional reverseLabel`,
};

export const KEYWORD =
  /^(state|stateDiagram|note|scale|hide|as|root|default|click|href|style|class|classDef|accTitle|accDescr)$|direction$/i;
const ARROW = /^(classic|block|arrow|async)$/;
/** The labels of symbols that must be written as plain states. */
const STAND_INS: Readonly<Record<string, string>> = {
  'uml.start': 'Start',
  'uml.end': 'End',
  'uml.flowEnd': 'End of flow',
  'uml.history': 'H',
  'uml.deepHistory': 'H*',
};

/** A description or a transition's label can hold a colon, but only between other characters. */
const afterColon = (text: string): string => `: ${toLineEnd(text, /::|^\s*:|:\s*$/.test(text) ? ':' : '')}`;

/** The transitions that say what an edge says. */
function transitionsFor(edge: JoinedEdge, notes: Notes): JoinedEdge[] {
  if (edge.stroke === 'dashed' || edge.stroke === 'dotted')
    notes.add('Not written: that a transition is dashed or dotted', edge.id);
  return linksFor(edge, notes).flatMap((link) => {
    const [start = 'none', end = 'classic'] = [link.markerStart, link.markerEnd].map(strategyName);
    if (!ARROW.test(end)) notes.add('A line that ends in no arrow is written as a transition, with one', edge.id);
    const { source, target, sourceLabel, targetLabel } = link;
    const back = { ...link, source: target, target: source, sourceLabel: targetLabel, targetLabel: sourceLabel };
    return ARROW.test(start) && ARROW.test(end) ? [link, back] : link;
  });
}

class StateWriter {
  private readonly structure: Structure;
  private readonly roles: Map<NodeRecord, Role>;
  private readonly names: Map<string, string>;
  /** By the innermost group that holds both ends. */
  private readonly transitions = new Map<NodeRecord | undefined, JoinedEdge[]>();
  private readonly declared = new Set<NodeRecord>();

  constructor(
    private readonly diagram: Diagram,
    private readonly notes: Notes,
    names?: Map<string, string>,
  ) {
    const drawn = new Structure(diagram, notes);
    const isOfNote = ({ source, target }: JoinedEdge): boolean =>
      [source, target].some((id) => drawn.looksLikeNote(drawn.node(id)));
    const edges = drawn.edges.flatMap((edge) => (isOfNote(edge) ? edge : transitionsFor(edge, notes)));
    const structure = (this.structure = new Structure({ ...diagram, nodes: drawn.nodes, edges }, notes));
    this.roles = rolesIn(structure, notes);

    // Mermaid names the start in a state `A` as `A_start`.
    const scopes = new Set(['root', ...structure.nodes.flatMap((node) => (structure.isGroup(node) ? node.id : []))]);
    this.names =
      names ??
      namesOf(diagram, (id, node) => {
        const isWord = /^\w+$/.test(id) || (/^[\p{L}\p{N}_]+$/u.test(id) && !isCommanded(node));
        return isWord && !KEYWORD.test(id) && !scopes.has(/^(.*)_(?:start|end)$/.exec(id)?.[1] ?? '') ? id : undefined;
      });
    for (const edge of edges) {
      const ends = [edge.source, edge.target].map((id) => structure.node(id));
      if (ends.some((end) => this.roles.get(end) === 'note')) continue;
      const around = new Set(structure.groupsAround(ends[0]!));
      const scope = structure
        .groupsAround(ends[1]!)
        .find((group) => around.has(group) && !this.hasRegionBetween(group, ends));
      if (!this.transitions.get(scope)?.push(edge)) this.transitions.set(scope, [edge]);
    }
  }

  write(): string {
    const { diagram, notes, structure } = this;
    const direction = directionOf(diagram);
    const body = [...this.linesIn(undefined, direction), ...structure.nodes.flatMap((node) => this.commandsFor(node))];
    notePlainTables(diagram, notes);
    notePlainEnds({ ...diagram, edges: structure.edges }, notes);
    return ['stateDiagram-v2', ...indented(body), ''].join('\n');
  }

  /** A state with regions has no place for a transition between them, so that goes further out. */
  private hasRegionBetween(group: NodeRecord, ends: readonly NodeRecord[]): boolean {
    const isRegionOfGroup = (each: NodeRecord): boolean =>
      each.parent === group.id && this.roles.get(each) === 'region';
    return ends.some((end) => this.structure.groupsAround(end).some(isRegionOfGroup));
  }

  private nameOf(node: NodeRecord): string {
    const role = this.roles.get(node);
    return role === 'start' || role === 'end' ? TERMINAL : this.names.get(node.id)!;
  }

  /** Mermaid takes a state's shape from its first mention. */
  private junctionLine(node: NodeRecord): string[] {
    const role = this.roles.get(node);
    if ((role !== 'choice' && role !== 'fork' && role !== 'join') || this.declared.has(node)) return [];
    this.declared.add(node);
    return [`state ${this.nameOf(node)} <<${role}>>`];
  }

  /**
   * The inside of a group, or with none the whole diagram. A state belongs to the last block that mentions it, so
   * the blocks of composite states come after the transitions that may lead into them.
   */
  private linesIn(scope: NodeRecord | undefined, direction: Direction): string[] {
    const { structure, roles } = this;
    const children = structure.childrenOf(scope);
    const transitions = this.transitions.get(scope) ?? [];
    const joined = new Set(transitions.flatMap(({ source, target }) => [source, target]));
    const directionLine = direction === 'down' ? [] : [`direction ${DIRECTION_NAMES[direction]}`];
    const own = [
      ...children.flatMap((node) => this.declaration(node, joined.has(node.id))),
      ...transitions.flatMap((edge) => this.transitionLines(edge)),
      ...children.filter((node) => roles.get(node) === 'composite').flatMap((node) => this.block(node, direction)),
      ...children.flatMap((node) => this.noteLines(node)),
    ];
    const regions = children.filter((node) => roles.get(node) === 'region');
    const parts = regions.map((region) => this.linesIn(region, ownDirectionOf(region) ?? direction));
    if (own.length || !regions.length) parts.push([...directionLine, ...own]);
    return parts.flatMap((part, index) => (index ? ['--', ...part] : part));
  }

  private block(node: NodeRecord, around: Direction): string[] {
    const [name, words] = [this.nameOf(node), withRows(wordsOf(node), node)];
    const direction = ownDirectionOf(node) ?? around;
    const turn =
      direction === 'down' &&
      around !== 'down' &&
      !this.structure.childrenOf(node).some((child) => this.roles.get(child) === 'region');
    const inside = [...(turn ? ['direction TB'] : []), ...this.linesIn(node, direction)];
    return [`state ${shows(name, words) ? name : `${inQuotes(words)} as ${name}`} {`, ...indented(inside), '}'];
  }

  private declaration(node: NodeRecord, isJoinedHere: boolean): string[] {
    const [role, name] = [this.roles.get(node), this.nameOf(node)];
    if (role === 'composite' || role === 'region' || role === 'note') return [];
    const lines = role === 'state' ? this.descriptionLines(node) : this.junctionLine(node);
    return lines.length || isJoinedHere ? lines : [name];
  }

  private descriptionLines(node: NodeRecord): string[] {
    const [name, shape] = [this.nameOf(node), strategyName(node.shape) ?? ''];
    if (shape !== 'pill') noteLostShape(node, 'a plain state', this.notes);
    const label = node.label || (Object.hasOwn(STAND_INS, shape) ? STAND_INS[shape] : node.type) || '';
    const more = [...(node.description?.split('\n') ?? []), ...linesOfRows(node)].filter((line) => line.trim());
    return shows(name, label) && !more.length ? [] : [label, ...more].map((text) => `${name} ${afterColon(text)}`);
  }

  private transitionLines(edge: JoinedEdge): string[] {
    const ends = [edge.source, edge.target].map((id) => this.structure.node(id));
    const label = labelWithEnds({ ...edge, label: middleLabelOf(edge) }, this.notes);
    const arrow = ends.map((end) => this.nameOf(end)).join(' --> ');
    return [...ends.flatMap((end) => this.junctionLine(end)), label?.trim() ? `${arrow} ${afterColon(label)}` : arrow];
  }

  /** The notes on a state. A choice, a fork or a join shows no text, so a note holds that too. */
  private noteLines(node: NodeRecord): string[] {
    const { structure, roles } = this;
    const line = (side: string, note: NodeRecord): string =>
      `note ${side} of ${this.nameOf(node)} : ${toLineEnd(wordsOf(note), ':')}`;
    const own = this.declared.has(node) && wordsOf(node) ? [line('right', node)] : [];
    if (own.length) this.notes.add('The text of a choice, a fork or a join is written as a note beside it', node.id);
    const links = structure.edgesOf(node).filter((edge) => roles.get(structure.otherEnd(edge, node)) === 'note');
    return [
      ...own,
      ...links.map((edge) => line(edge.source === node.id ? 'right' : 'left', structure.otherEnd(edge, node))),
    ];
  }

  private commandsFor(node: NodeRecord): string[] {
    const [role, name] = [this.roles.get(node), this.nameOf(node)];
    if (role === 'note' || role === 'region' || name === TERMINAL) {
      if (node.href) this.notes.add('Not written: the link of a note, a region, a start or an end', node.id);
      return [];
    }
    const classes = classesOf(node).filter((each) => /^\w[\w-]*$/.test(each) && !/direction$/i.test(each));
    return [
      ...styleLine(node, name, this.notes),
      ...classes.map((each) => `class ${name} ${each}`),
      ...clickLine(node, name, this.notes),
    ];
  }
}

/** `names` has the name to write each node with, by its id. */
export function write(diagram: Diagram, notes: Notes, names?: Map<string, string>): string {
  return new StateWriter(diagram, notes, names).write();
}
