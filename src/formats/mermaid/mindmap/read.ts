import { quote } from '../../../core/model/errors.js';
import type { NodeRecord, Strategy } from '../../../core/model/records.js';
import { Budget } from '../../common/budget.js';
import type { Draft } from '../../common/draft.js';
import { lookUp } from '../../common/loose.js';
import { Commands } from '../shared/commands.js';
import { iconNamed } from '../shared/icons.js';
import type { Source } from '../shared/source.js';
import { textOf } from '../shared/text.js';
import { statementsOf, type Topic } from './parse.js';

/** By the opening bracket. */
export const SHAPES: Readonly<Record<string, Strategy>> = {
  '': 'pill',
  '[': { name: 'rectangle', radius: 0 },
  '((': 'circle',
  ')': 'cloud',
  '))': 'general.burst',
  '{{': 'hexagon',
};
/** The colours of the branches, in turn. Each shows on a light and on a dark canvas. */
export const COLORS = ['#3b82f6', '#e5484d', '#2fa968', '#e08a00', '#8e5cf0', '#0ea5b7', '#d6409f', '#8a9a1b'];
export const ROOT_COLOR = '#64748b';
/** In pixels, from the root outwards. */
const WIDTHS = [4, 2.5];
const LONGEST_ID = 40;

class MindMapReader {
  /** The last topic and those above it, from the root down. */
  private readonly path: { indent: number; node: NodeRecord }[] = [];
  private branchCount = 0;

  constructor(
    private readonly source: Source,
    private readonly draft: Draft,
    private readonly budget = draft.file.budget ?? new Budget(),
  ) {}

  read(): void {
    const { source, draft, budget } = this;
    const commands = new Commands(source, draft, budget);
    draft.meta.layout = { algorithm: 'radial' };
    for (const statement of statementsOf(source, budget)) {
      const node = this.path.at(-1)?.node;
      if (statement.type === 'topic') this.add(statement);
      else if (statement.type === 'command') commands.obey(statement);
      else if (!node) throw source.scanner.failure('this is about a topic, but none comes before it.', statement.start);
      else if (statement.type === 'classes') node.class = statement.value || undefined;
      else if (!(node.icon = iconNamed(statement.value))) draft.lose('an icon', node.id);
    }
  }

  private add({ id, text, bracket, indent, start }: Topic): void {
    const { draft, path } = this;
    const label = textOf(text, true);
    const hasRoot = path.length > 0;
    while (path.length && path.at(-1)!.indent >= indent) path.pop();
    const parent = path.at(-1)?.node;
    if (hasRoot && !parent)
      throw this.source.scanner.failure(`a mind map has one root, so ${quote(label)} must be indented further.`, start);
    this.budget.addRecords(parent ? 2 : 1);
    const color = path.length === 1 ? COLORS[this.branchCount++ % COLORS.length] : (parent?.color ?? ROOT_COLOR);
    const node = draft.node({
      id: draft.freeId(id ?? (label.slice(0, LONGEST_ID).replace(/\s/g, ' ').trim() || 'topic')),
      label,
      shape: lookUp(SHAPES, bracket ?? ''),
      color,
    });
    if (parent)
      draft.edge({ source: parent.id, target: node.id, markerEnd: 'none', color, width: WIDTHS[path.length - 1] });
    path.push({ indent, node });
  }
}

export function read(source: Source, draft: Draft): void {
  new MindMapReader(source, draft).read();
}
