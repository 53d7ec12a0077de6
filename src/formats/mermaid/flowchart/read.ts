import type { Line } from '../../../core/geometry/lines.js';
import type { NodeRecord, Strategy } from '../../../core/model/records.js';
import { Budget } from '../../common/budget.js';
import type { Draft, DraftEdge } from '../../common/draft.js';
import { lookUp } from '../../common/loose.js';
import { Commands } from '../shared/commands.js';
import { directionNamed } from '../shared/directions.js';
import { ICON_IN_TEXT, iconNamed } from '../shared/icons.js';
import type { Source } from '../shared/source.js';
import { textOf } from '../shared/text.js';
import { THICK } from './arrows.js';
import { Chart, type ChartLink, type ChartNode } from './chart.js';
import { statementsOf } from './parse.js';
import { isSign, shapeNamed } from './shapes.js';

const HEADS: Readonly<Record<string, Strategy>> = { '>': 'classic', '<': 'classic', x: 'cross', o: 'circle' };
const LINES: Readonly<Record<string, Line>> = {
  linear: 'straight',
  step: 'step',
  stepBefore: 'step',
  stepAfter: 'step',
};

class FlowchartReader {
  private readonly commands: Commands;
  private readonly chart: Chart;
  private hasRoundedBoxes = false;

  constructor(
    private readonly source: Source,
    private readonly draft: Draft,
    private readonly budget = draft.file.budget ?? new Budget(),
  ) {
    this.commands = new Commands(source, draft, budget);
    this.chart = new Chart(this.commands, budget);
  }

  read(): void {
    const { chart, draft } = this;
    for (const statement of statementsOf(this.source, this.budget)) chart.add(statement);
    const direction = directionNamed(chart.direction);
    this.hasRoundedBoxes = [...chart.nodes.values()].some(({ shape }) => shape === 'rounded' || shape === 'event');
    if (chart.strayDirection && directionNamed(chart.strayDirection) !== direction)
      draft.lose('a direction that is in no subgraph');
    // `id@{ … }` also sets up the link with that id.
    const linkIds = new Set(chart.links.map(({ id }) => id));
    const ends = new Set(chart.links.flatMap(({ from, to }) => [from, to]));
    for (const [id, node] of chart.nodes)
      if (!linkIds.has(id) || ends.has(id) || node.isSubgraph) draft.node(this.nodeOf(id, node));
    chart.links.forEach((link, index) => draft.edge(this.edgeOf(link, index, linkIds.delete(link.id))));
    // Authors write links that do not show in order to place nodes.
    const hasSpacers = draft.edges.some(({ hidden }) => hidden);
    draft.meta.layout = { algorithm: 'flow', direction, ...(hasSpacers && { hiddenEdges: true }) };
  }

  /** A node has room for one icon. */
  private wordsOf(id: string, { text, settings }: ChartNode): Pick<NodeRecord, 'label' | 'icon'> {
    const [label, named] = [settings?.get('label'), settings?.get('icon')];
    const written = label ?? text;
    const [first, ...others] = [...(named ? [named] : []), ...(written?.match(ICON_IN_TEXT) ?? [])];
    const icon = first && iconNamed(first);
    if (first && (!icon || others.length)) this.draft.lose('an icon', id);
    if (written === undefined) return { icon, label: icon ? undefined : id };
    const isMarkdown = label !== undefined && !/^(text|string)$/.test(settings!.get('labelType') ?? '');
    return { icon, label: textOf(written.replace(ICON_IN_TEXT, ''), isMarkdown) || undefined };
  }

  private nodeOf(id: string, node: ChartNode): NodeRecord {
    const { draft } = this;
    const { parent, isSubgraph, settings } = node;
    const record = { id, parent, ...this.wordsOf(id, node) };
    const fields = this.commands.fieldsOf(id, isSubgraph);
    if (isSubgraph) {
      const direction = directionNamed(node.direction);
      if (node.direction && !direction) draft.lose(`the direction ${node.direction}`, id);
      return { ...record, group: true, direction, collapsed: settings?.get('view') === 'collapsed', ...fields };
    }
    if (settings?.has('img')) draft.lose('a picture', id);
    const shape = this.shapeOf(id, node);
    const isBare = isSign(shape) && node.text === undefined && !settings?.has('label');
    return { ...record, ...(isBare && { label: undefined }), shape, ...fields };
  }

  private shapeOf(id: string, { shape: name = 'rect', parent }: ChartNode): Strategy | undefined {
    const shape = shapeNamed(name);
    if (!shape) this.draft.lose(`the shape ${name}`, id);
    // The kit's plain box is a little rounded, and would not stand out from boxes that are meant to be.
    if (shape === 'rectangle') return this.hasRoundedBoxes ? { name: shape, radius: 0 } : undefined;
    if (shape !== 'uml.bar') return shape;
    const direction = directionNamed(this.chart.nodes.get(parent!)?.direction ?? this.chart.direction);
    return direction === 'left' || direction === 'right' ? { name: shape, turn: 90 } : shape;
  }

  /** Of several links with one id, the first has it. */
  private edgeOf({ from, to, arrow, text, ...link }: ChartLink, index: number, isFirst: boolean): DraftEdge {
    const id = isFirst ? link.id : undefined;
    const settings = this.chart.nodes.get(id!)?.settings;
    const [start, end = 'none'] = [arrow[0], arrow.at(-1)].map((sign) => lookUp(HEADS, sign));
    const label = (text && textOf(text.replace(ICON_IN_TEXT, ''))) || undefined;
    if (text?.match(ICON_IN_TEXT)) this.draft.lose("an icon in an edge's label", label);
    const edge: DraftEdge = {
      id,
      source: from,
      target: to,
      label,
      markerStart: start,
      markerEnd: end === 'classic' ? undefined : end,
      stroke: arrow.includes('.') ? 'dotted' : undefined,
      width: arrow.includes('=') ? THICK : undefined,
      line: lookUp(LINES, settings?.get('curve') ?? this.source.config.get('curve')),
      animated: settings?.get('animate') === 'true' || settings?.has('animation'),
      ...this.commands.fieldsOfLink(index, id),
    };
    if (!arrow.startsWith('~') && edge.color !== 'transparent') return edge;
    // Mermaid shows the label of a link that has no line.
    return label ? { ...edge, color: 'transparent' } : { ...edge, color: undefined, hidden: true };
  }
}

export function read(source: Source, draft: Draft): void {
  new FlowchartReader(source, draft).read();
}
