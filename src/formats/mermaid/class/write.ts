import { strategyName, type Diagram, type NodeRecord, type Strategy } from '../../../core/model/records.js';
import { rowsOf } from '../../../core/model/structure.js';
import { lookUp } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { directionOf, indented, wordsOf, type JoinedEdge } from '../../common/outline.js';
import { endLabelsOf, noteEndsOnRows, withRows } from '../../common/tables.js';
import { COUNTS } from '../flowchart/arrows.js';
import {
  BLANK,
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
import { escaped } from '../shared/text.js';
import { writtenMembers } from './members.js';
import { signsOf } from './relations.js';

export const KEPT = { nodes: `${KEPT_OF_NODES} href`, edges: `${KEPT_OF_EDGES} bidirectional` };

const KEYWORD =
  /^(o|call|style|class|classDef|classDiagram|cssClass|namespace|callback|link|click|note|href|accTitle|accDescr|_self|_blank|_parent|_top)$|direction$/;
/** Mermaid finds these even right after a backtick or a tilde. */
const EAGER_KEYWORD = /^(cssClass|callback|link|click|note|href)\b/;
const ANNOTATIONS = /^(?:(?:«[^«»]*»|<<[^<>]*>>) *)+$/;

export const isWord = (text: string): boolean => /^[A-Za-z_]\w*$/.test(text) && !KEYWORD.test(text);

/** Here Mermaid takes no hyphen in the name of the first property. */
export const styleList = (list: string): string => list.replace(/^(?=\w+-)/, 'opacity:1,');

/** One end of a relation. */
interface End {
  node: NodeRecord;
  marker: Strategy;
  label?: string;
}

class ClassWriter {
  private readonly structure: Structure;
  private readonly names: Map<string, string>;
  private readonly remarks: Set<NodeRecord>;
  private readonly interfaces: Set<NodeRecord>;

  constructor(
    private readonly diagram: Diagram,
    private readonly notes: Notes,
    names?: Map<string, string>,
  ) {
    const structure = (this.structure = new Structure(diagram, notes));
    this.names =
      names ??
      namesOf(diagram, (id, node) => {
        if (isWord(id)) return id;
        const canBeQuoted =
          node?.label === id &&
          !EAGER_KEYWORD.test(id) &&
          !node.group &&
          !structure.isGroup(node) &&
          !isCommanded(node);
        return canBeQuoted && escaped(id) === id && /^\p{L}[^%]*$/u.test(id) && id === id.trim()
          ? `\`${id}\``
          : undefined;
      });
    this.interfaces = new Set(structure.nodes.filter((node) => this.isInterface(node)));
    this.remarks = new Set(
      structure.nodes.filter((node) =>
        structure.isNote(node, (subject) => !structure.isGroup(subject) && !this.interfaces.has(subject)),
      ),
    );
  }

  write(): string {
    const { diagram, notes, structure } = this;
    const direction = this.directionToWrite();
    const body = [
      ...(direction === 'TB' ? [] : [`direction ${direction}`]),
      ...this.linesIn(undefined),
      ...structure.edges.flatMap((edge) => this.relationLine(edge)),
      ...structure.nodes.flatMap((node) => this.commandsFor(node)),
    ];
    noteEndsOnRows(diagram, notes);
    // Mermaid takes no class diagram that has no statement.
    return ['classDiagram', ...indented(body.length ? body : ['direction TB']), ''].join('\n');
  }

  /** Parent classes are above their children, unless the document asks for another direction. */
  private directionToWrite(): string {
    const isWished = this.diagram.meta?.layout !== undefined;
    return DIRECTION_NAMES[isWished ? directionOf(this.diagram) : 'down'];
  }

  private endsOf(edge: JoinedEdge): [End, End] {
    const { markerEnd = 'classic', markerStart = edge.bidirectional ? markerEnd : 'none' } = edge;
    const [sourceLabel, targetLabel] = endLabelsOf(edge);
    return [
      { node: this.structure.node(edge.source), marker: markerStart, label: sourceLabel },
      { node: this.structure.node(edge.target), marker: markerEnd, label: targetLabel },
    ];
  }

  /** Whether a node is only the name beside a lollipop. */
  private isInterface(node: NodeRecord): boolean {
    const { structure } = this;
    const [edge, ...others] = structure.edgesOf(node);
    if (
      strategyName(node.shape) !== 'text' ||
      !edge ||
      others.length ||
      structure.isGroup(node) ||
      rowsOf(node)?.length
    )
      return false;
    const [own, other] = edge.source === node.id ? this.endsOf(edge) : this.endsOf(edge).reverse();
    const isOnClass = !structure.isGroup(other!.node) && !structure.looksLikeNote(other!.node);
    return isOnClass && signsOf(own!.marker)?.start === '()' && strategyName(other!.marker) === 'none';
  }

  private linesIn(group: NodeRecord | undefined): string[] {
    const { structure } = this;
    return structure.childrenOf(group).flatMap((node) => {
      if (this.interfaces.has(node)) return [];
      if (this.remarks.has(node)) return this.noteLines(node);
      return structure.isGroup(node) ? this.namespace(node) : this.classLines(node);
    });
  }

  private namespace(node: NodeRecord): string[] {
    const inside = this.linesIn(node);
    if (!inside.length) this.notes.add('Not written: an empty group', node.id);
    // A namespace in another is known by both names, with a dot between.
    const last = node.id.startsWith(`${node.parent}.`) ? node.id.slice(node.parent!.length + 1) : '';
    const name = isWord(last) && !this.names.has(last) ? last : this.names.get(node.id)!;
    const words = withRows(wordsOf(node), node);
    return inside.length
      ? [`namespace ${name}${shows(name, words) ? '' : `[${inQuotes(words)}]`} {`, ...indented(inside), '}']
      : [];
  }

  private classLines(node: NodeRecord): string[] {
    const name = this.names.get(node.id)!;
    const lines = (wordsOf(node) || (node.type ?? '')).split('\n').map((line) => line.trim());
    const annotations = lines
      .filter((line) => ANNOTATIONS.test(line))
      .flatMap((line) => [...line.matchAll(/«([^»]*)»|<<([^>]*)>>/g)])
      .map(([, one, other]) => `<<${escaped(one ?? other!, '{};')}>>`);
    const title = lines.filter((line) => !ANNOTATIONS.test(line)).join('\n');
    const [, stem = title, generic] = /^([^<>]+)<(\w[\w ,]*)>$/.exec(title.includes('direction') ? '' : title) ?? [];
    // Mermaid does not show the generic type of a class that has a label.
    const head = `class ${name}${!shows(name, stem) || EAGER_KEYWORD.test(generic ?? '') ? `[${inQuotes(title)}]` : generic ? `~${generic}~` : ''}`;
    const body = [...annotations, ...writtenMembers(node, this.notes)];
    noteLostShape(node, 'a class', this.notes);
    return body.length ? [`${head} {`, ...indented(body), '}'] : [head];
  }

  private noteLines(node: NodeRecord): string[] {
    const { structure } = this;
    const subjects = structure.edgesOf(node).map((edge) => `for ${this.names.get(structure.otherEnd(edge, node).id)} `);
    return (subjects.length ? subjects : ['']).map((subject) => `note ${subject}${inQuotes(wordsOf(node))}`);
  }

  private relationLine(edge: JoinedEdge): string[] {
    const { structure, notes } = this;
    const ends = this.endsOf(edge);
    if (ends.some(({ node }) => this.remarks.has(node))) return [];
    if (ends.some(({ node }) => structure.isGroup(node))) {
      notes.add('Not written: an edge that ends on a group, since a namespace can have no relation', edge.id);
      return [];
    }
    // Mermaid puts the class that is written first above the other. What an author wrote there stays as it was.
    const [isFromParent, isToParent] = ends.map(({ marker }) => signsOf(marker)?.start === '<|');
    if (isToParent && !isFromParent && this.diagram.meta?.mermaid !== 'class') ends.reverse();
    const [from, to] = ends;
    const line = edge.stroke === 'dashed' || edge.stroke === 'dotted' ? '..' : '--';
    const arrow = (this.signsAt(from, to, edge)?.start ?? '') + line + (this.signsAt(to, from, edge)?.end ?? '');
    const label = middleLabelOf(edge).trim();
    const parts = [
      this.nameAt(from),
      countAt(from),
      arrow,
      countAt(to),
      this.nameAt(to),
      label && `: ${toLineEnd(label, ':')}`,
    ];
    return [parts.filter(Boolean).join(' ')];
  }

  private signsAt({ node, marker }: End, other: End, edge: JoinedEdge): ReturnType<typeof signsOf> {
    const [signs, name] = [signsOf(marker), strategyName(marker)];
    // With no sign at the other end, Mermaid would take the class's name for that of an interface.
    const isMisread =
      signs?.start === '()' && !this.interfaces.has(node) && (signsOf(other.marker)?.start ?? '()') === '()';
    if (lookUp(COUNTS, name)) this.notes.add("Crow's feet are written as numbers, such as 1 and 0..*", edge.id);
    else if (isMisread || (!signs && name !== 'none'))
      this.notes.add('Not written: a mark at the end of an edge that class diagrams do not have', edge.id);
    return isMisread ? undefined : signs;
  }

  private nameAt({ node }: End): string {
    if (!this.interfaces.has(node)) return this.names.get(node.id)!;
    const words = wordsOf(node);
    return isWord(words) ? words : `\`${escaped(words, EAGER_KEYWORD.test(words) ? words[0] : '') || BLANK}\``;
  }

  private commandsFor(node: NodeRecord): string[] {
    const { notes } = this;
    if (this.remarks.has(node) || this.interfaces.has(node) || this.structure.isGroup(node)) {
      if (node.href) notes.add('Not written: the link of a note, a group or an interface', node.id);
      return [];
    }
    const name = this.names.get(node.id)!;
    return [
      ...styleLine(node, name, notes, styleList),
      ...classesOf(node)
        .filter(isWord)
        .map((each) => `cssClass "${name}" ${each}`),
      ...clickLine(node, name, notes),
    ];
  }
}

function countAt({ marker, label }: End): string | undefined {
  const text = label?.trim() || lookUp(COUNTS, strategyName(marker));
  // Mermaid's parser has the word "none" for no cardinality.
  return text && (/^[\d.*n]+$/.test(text) ? `"${text}"` : inQuotes(text, text === 'none' ? 'o' : ''));
}

/** `names` has the name to write each node with, by its id. */
export function write(diagram: Diagram, notes: Notes, names?: Map<string, string>): string {
  return new ClassWriter(diagram, notes, names).write();
}
