import { strategyName, type Diagram, type NodeRecord } from '../../../core/model/records.js';
import { ownDirectionOf, rowsOf } from '../../../core/model/structure.js';
import { lookUp } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { directionOf, indented, wordsOf, type JoinedEdge } from '../../common/outline.js';
import {
  endLabelsOf,
  labelWithEnds,
  noteEndsOnRows,
  rowFinderFor,
  textOfRow,
  withRows,
  type RowFinder,
} from '../../common/tables.js';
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
} from '../modelling/writing.js';
import { DIRECTION_NAMES } from '../shared/directions.js';
import { styleLine } from '../shared/style-lines.js';
import { escaped } from '../shared/text.js';
import { attributeOf, hasKeysFirst, writtenAttribute } from './attributes.js';
import { CARDINALITIES, PARENT } from './cardinalities.js';

export const KEPT = { nodes: `${KEPT_OF_NODES} direction`, edges: KEPT_OF_EDGES };

/** Mermaid also finds these before a hyphen. */
const KEYWORD = /^(erDiagram|style|class|classDef|subgraph|end|one|many|to|u|accTitle|accDescr)\b|direction$/i;
/** The markers for which a multiplicity at the end of an edge stands. */
const MULTIPLICITIES: Readonly<Record<string, string>> = {
  '1': 'one',
  '1..1': 'one',
  '0..1': 'zeroOrOne',
  '*': 'zeroOrMany',
  '0..*': 'zeroOrMany',
  '1..*': 'oneOrMany',
};

type Cardinality = (typeof CARDINALITIES)[number];

export const isWord = (text: string): boolean => /^[A-Za-z_]\w*(-\w+){0,20}$/.test(text) && !KEYWORD.test(text);
const cardinalityNamed = (name: string | undefined): Cardinality | undefined =>
  CARDINALITIES.find(({ marker }) => marker === (name === 'many' ? 'zeroOrMany' : name));
/** A name in quotes can hold no percent sign. */
const title = (text: string): string => inQuotes(text, '%');

/** Here Mermaid takes no full stop in a style, so 1.5 is written as 15e-1. */
export const styleList = (list: string): string =>
  list.replace(/(\d*)\.(\d+)/g, (_, whole: string, part: string) => `${Number(whole + part)}e-${part.length}`);

class EntityWriter {
  private readonly structure: Structure;
  private readonly names: Map<string, string>;
  private readonly rowAt: RowFinder;

  constructor(
    private readonly diagram: Diagram,
    private readonly notes: Notes,
    names?: Map<string, string>,
  ) {
    this.structure = new Structure(diagram, notes);
    this.rowAt = rowFinderFor(diagram);
    this.names =
      names ??
      namesOf(diagram, (id, node) => {
        if (isWord(id)) return id;
        const canBeQuoted = node?.label === id && !isCommanded(node) && id === id.trim();
        return canBeQuoted && escaped(id, '%') === id ? `"${id}"` : undefined;
      });
  }

  write(): string {
    const { diagram, structure } = this;
    const direction = directionOf(diagram);
    const body = [
      ...(direction === 'down' ? [] : [`direction ${DIRECTION_NAMES[direction]}`]),
      ...this.linesIn(undefined),
      ...structure.edges.map((edge) => this.relationship(edge)),
      ...structure.nodes.flatMap((node) => this.commandsFor(node)),
    ];
    noteEndsOnRows(diagram, this.notes);
    return ['erDiagram', ...indented(body), ''].join('\n');
  }

  private linesIn(group: NodeRecord | undefined): string[] {
    const { structure } = this;
    return structure
      .childrenOf(group)
      .flatMap((node) => (structure.childrenOf(node).length ? this.subgraph(node) : this.entity(node)));
  }

  private heading(node: NodeRecord, words: string): string {
    const name = this.names.get(node.id)!;
    return shows(name, words) ? name : `${name}[${title(words)}]`;
  }

  private subgraph(node: NodeRecord): string[] {
    const direction = ownDirectionOf(node);
    const inside = [...(direction ? [`direction ${DIRECTION_NAMES[direction]}`] : []), ...this.linesIn(node)];
    return [`subgraph ${this.heading(node, withRows(wordsOf(node), node))}`, ...indented(inside), 'end'];
  }

  private entity(node: NodeRecord): string[] {
    const rows = (rowsOf(node) ?? []).filter(textOfRow);
    const areKeysFirst = hasKeysFirst(rows);
    const attributes = rows.map((row) => writtenAttribute(attributeOf(row, areKeysFirst)));
    const heading = this.heading(node, wordsOf(node) || (node.type ?? node.id));
    noteLostShape(node, 'an entity', this.notes);
    // Mermaid cannot draw every relationship of an empty subgraph.
    if (node.group) this.notes.add('An empty group is written as an entity', node.id);
    // In a subgraph, Mermaid leaves out an entity that has another name and no attributes, unless it is named again.
    const again = node.parent !== undefined && heading.endsWith(']') ? [this.names.get(node.id)!] : [];
    return attributes.length ? [`${heading} {`, ...indented(attributes), '}'] : [heading, ...again];
  }

  private relationship(edge: JoinedEdge): string {
    const labels = endLabelsOf(edge);
    const drawn = [edge.markerStart, edge.markerEnd].map((marker) => cardinalityNamed(strategyName(marker)));
    const said = labels.map((label, index) =>
      drawn[index] ? undefined : cardinalityNamed(lookUp(MULTIPLICITIES, label)),
    );
    const isFromParent = strategyName(edge.markerStart) === PARENT.marker;
    const [left, right] = [isFromParent ? PARENT.left : (drawn[0] ?? said[0])?.left, (drawn[1] ?? said[1])?.right];
    const [likelyLeft, likelyRight] = this.isFromForeignKey(edge) ? ['}o', '||'] : ['||', 'o{'];
    if (!left || !right)
      this.notes.add(
        "A relationship needs a crow's foot at each end, so one to many is assumed where there is none",
        edge.id,
      );
    const line = edge.stroke === 'dashed' || edge.stroke === 'dotted' ? '..' : '--';
    const [sourceLabel, targetLabel] = labels.map((text, index) => (said[index] ? undefined : text));
    const label = labelWithEnds({ ...edge, label: middleLabelOf(edge), sourceLabel, targetLabel }, this.notes) ?? '';
    const role = isWord(label) && escaped(label) === label ? label : `"${escaped(label)}"`;
    const [from, to] = [edge.source, edge.target].map((id) => this.names.get(id));
    return `${from} ${left ?? likelyLeft}${line}${right ?? likelyRight} ${to} : ${role}`;
  }

  /** Many rows of a table can have the same foreign key. */
  private isFromForeignKey(edge: JoinedEdge): boolean {
    const [from, to] = (['source', 'target'] as const).map((end) => this.rowAt(edge, end)?.cells.join(' ') ?? '');
    return /\bFK/.test(from!) || (/\bPK\b/.test(to!) && !/\bFK/.test(to!));
  }

  private commandsFor(node: NodeRecord): string[] {
    const name = this.names.get(node.id)!;
    const classes = classesOf(node)
      .filter(isWord)
      .map((each) => `class ${name} ${each}`);
    return [...styleLine(node, name, this.notes, styleList), ...classes];
  }
}

/** `names` has the name to write each node with, by its id. */
export function write(diagram: Diagram, notes: Notes, names?: Map<string, string>): string {
  return new EntityWriter(diagram, notes, names).write();
}
