import type { Direction } from '../../core/geometry/sides.js';
import type { Strategy } from '../../core/model/records.js';
import { Budget } from '../common/budget.js';
import { inkOf, strokeOf, tintOf } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { textOfHtml } from '../common/html-text.js';
import { firstNumber, lookUp } from '../common/loose.js';
import { textOfMarkdown } from '../common/markdown.js';
import { parseFlowchart, type Flowchart, type Link, type Vertex } from './parse.js';
import { shapeNamed } from './shapes.js';

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  TB: 'down',
  TD: 'down',
  V: 'down',
  LR: 'right',
  '>': 'right',
  RL: 'left',
  '<': 'left',
  BT: 'up',
  '^': 'up',
};
const HEADS: Readonly<Record<string, Strategy>> = { '>': 'classic', '<': 'classic', x: 'cross', o: 'circle' };
const ICON = /\bfa[bklrs]?:fa-[\w-]+ ?/g;
const THICK = 3;
/** A list of classes or styles takes several times the room of its text. */
const STYLE_WEIGHT = 4;

type Style = Record<string, string | undefined>;

function styleOf(declarations: string): Style {
  const pairs = declarations.split(/,(?=\s*[\w-]+\s*:)/).map((pair) => pair.split(':').map((part) => part.trim()));
  return Object.fromEntries(pairs) as Style;
}

/** The styles that commands give: to a vertex by id, to a class by name, and to a link by its number. */
class Styles {
  private readonly byName = new Map<string, Style>();

  add(kind: string, names: string, declarations: string): void {
    for (const name of names.split(','))
      this.byName.set(`${kind} ${name}`, { ...this.of(kind, name), ...styleOf(declarations) });
  }

  of(kind: string, ...names: string[]): Style {
    return names.reduce<Style>((all, name) => ({ ...all, ...this.byName.get(`${kind} ${name}`) }), {});
  }
}

class MermaidReader {
  private readonly styles = new Styles();
  private readonly links = new Map<string, string>();
  private readonly budget = new Budget();

  constructor(
    private readonly chart: Flowchart,
    private readonly draft: Draft,
  ) {}

  read(): void {
    const { chart, draft } = this;
    draft.meta = {
      title: chart.title,
      layout: { algorithm: 'flow', direction: lookUp(DIRECTIONS, chart.direction) ?? 'down' },
    };
    for (const [keyword, rest] of chart.commands) this.obey(keyword, rest);
    // `id@{ … }` also sets up the link with that id.
    const linkIds = new Set(chart.links.map(({ id }) => id));
    for (const [id, vertex] of chart.vertices) if (!linkIds.has(id)) this.readVertex(id, vertex);
    chart.links.forEach((link, index) => draft.edge(this.edgeOf(link, index)));
  }

  private obey(keyword: string, rest: string): void {
    const { chart, draft } = this;
    const [, names = '', value = ''] = /^([^\s,]+(?:,\s*[^\s,]+)*)\s*(.*)/.exec(rest) ?? [];
    const list = names.replace(/\s/g, '');
    (this.draft.file.budget ?? this.budget).addCopies(list.split(',').length * value.length * STYLE_WEIGHT);
    const sameWay = (direction: string): string => direction.toUpperCase().replace('TD', 'TB');
    if (keyword === 'class') this.addClasses(list.split(','), value.split(','));
    else if (keyword === 'acctitle') draft.meta.title ??= rest;
    else if (keyword === 'accdescr') draft.meta.description = rest;
    else if (keyword === 'direction') {
      if (sameWay(names) !== sameWay(chart.direction)) draft.lose('a direction that is in no subgraph');
    } else if (keyword === 'click') {
      const address = /^(?:href\s+)?"([^"]*)"/.exec(value)?.[1];
      if (address) this.links.set(names, address);
      draft.lose('what a click does', names);
    } else this.styles.add(keyword, list, value);
  }

  private addClasses(ids: readonly string[], names: readonly string[]): void {
    for (const id of ids) {
      const vertex = this.chart.vertices.get(id);
      if (vertex) for (const name of names) (vertex.classes ??= []).push(name);
    }
  }

  private textOf(written: string | undefined, id: string | undefined): string | undefined {
    if (written === undefined) return undefined;
    const plain = /^`[^]*`$/.test(written) ? textOfMarkdown(written.slice(1, -1)) : written;
    if (plain.search(ICON) >= 0) this.draft.lose('an icon', id);
    const html = plain
      .replace(ICON, '')
      .replace(/\\n|\n/g, '<br>')
      .replace(/&?#(\w+);/g, (whole, name: string) =>
        whole.startsWith('&') ? whole : /^\d+$/.test(name) ? `&#${name};` : `&${name};`,
      );
    return textOfHtml(html) || undefined;
  }

  private readVertex(id: string, vertex: Vertex): void {
    const { text, shape: bracketed, parent, isSubgraph, classes = [], settings } = vertex;
    const { draft, styles } = this;
    const name = settings?.get('shape') ?? bracketed ?? 'rect';
    const shape = shapeNamed(name);
    if (!shape) draft.lose(`the shape ${name}`, id);
    if (settings?.has('icon') || settings?.has('img')) draft.lose('an icon', id);
    const style = {
      ...styles.of('classdef', ...(isSubgraph ? [] : ['default']), ...classes),
      ...styles.of('style', id),
    };
    const direction = lookUp(DIRECTIONS, vertex.direction);
    if (vertex.direction && !direction) draft.lose(`the direction ${vertex.direction}`, id);
    const written = settings?.get('label') ?? text;
    draft.node({
      id,
      parent,
      group: isSubgraph,
      direction,
      label: written === undefined ? id : this.textOf(written, id),
      shape: isSubgraph || shape === 'rectangle' ? undefined : shape,
      color: tintOf(style.fill, style.stroke),
      stroke: strokeOf(style['stroke-dasharray']),
      class: classes.join(' ') || undefined,
      data: this.links.has(id) ? { link: this.links.get(id) } : undefined,
    });
  }

  private edgeOf({ id, from, to, arrow, text }: Link, index: number): DraftEdge {
    const own = this.chart.vertices.get(id!);
    const style = {
      ...this.styles.of('linkstyle', 'default', String(index)),
      ...this.styles.of('classdef', ...(own?.classes ?? [])),
    };
    const end = lookUp(HEADS, arrow.at(-1)) ?? 'none';
    return {
      id,
      source: from,
      target: to,
      label: this.textOf(text, id),
      markerStart: lookUp(HEADS, arrow[0]),
      markerEnd: end === 'classic' ? undefined : end,
      stroke: strokeOf(style['stroke-dasharray']) ?? (arrow.includes('.') ? 'dotted' : undefined),
      width: firstNumber(style['stroke-width']) ?? (arrow.includes('=') ? THICK : undefined),
      color: inkOf(style.stroke),
      animated: own?.settings?.get('animate') === 'true' || own?.settings?.has('animation'),
      hidden: arrow.startsWith('~'),
    };
  }
}

export function read(text: string, draft: Draft): void {
  new MermaidReader(parseFlowchart(text, draft.file.budget), draft).read();
}
