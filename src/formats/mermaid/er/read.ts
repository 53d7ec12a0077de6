import type { Direction } from '../../../core/geometry/sides.js';
import type { Draft } from '../../common/draft.js';
import { ModelReader } from '../modelling/reader.js';
import { directionIn, labelOf } from '../modelling/reading.js';
import { widenTables } from '../modelling/widths.js';
import type { Source } from '../shared/source.js';
import { rowsOfAttributes } from './attributes.js';
import { statementsIn, type Attribute, type Mention, type Statement } from './parse.js';

/** An entity or a subgraph. A relationship can end on either. */
interface Item {
  id: string;
  label?: string;
  parent?: string;
  attributes: Attribute[];
  isGroup?: boolean;
  direction?: Direction;
}

class EntityReader extends ModelReader<Statement> {
  private direction: Direction = 'down';
  private readonly items = new Map<string, Item>();
  /** The subgraphs that are open, each with what it has mentioned. */
  private readonly open: { group: Item; mentioned: Set<Item> }[] = [];

  protected finish(): void {
    const { draft } = this;
    draft.meta.layout = { algorithm: 'flow', direction: this.direction };
    for (const { id, label = id, parent, attributes, isGroup, direction } of this.items.values()) {
      const own = isGroup ? { group: true, direction } : { rows: rowsOfAttributes(attributes) };
      draft.node({ id, parent, label: labelOf(label), ...own, ...this.commands.fieldsOf(id, isGroup) });
    }
    widenTables(draft, this.direction);
  }

  protected obey(statement: Statement): void {
    const { budget, open } = this;
    switch (statement.type) {
      case 'command':
        if (statement.keyword !== 'direction') this.commands.obey(statement);
        else if (open.length) open.at(-1)!.group.direction = directionIn(statement, this.source.scanner);
        else this.direction = directionIn(statement, this.source.scanner);
        break;
      case 'entity':
        this.mention(statement.entity);
        break;
      case 'attribute':
        this.items.get(statement.of)!.attributes.push(statement);
        break;
      case 'relationship': {
        const { from, to, markers, isIdentifying, label } = statement;
        budget.addRecords();
        this.draft.edge({
          source: this.mention(from).id,
          target: this.mention(to).id,
          label: labelOf(label),
          markerStart: markers[0],
          markerEnd: markers[1],
          stroke: isIdentifying ? undefined : 'dashed',
        });
        break;
      }
      case 'subgraph': {
        const group = this.mention({ id: statement.id, alias: statement.title, classes: [] });
        open.push({ group: Object.assign(group, { isGroup: true }), mentioned: new Set() });
        break;
      }
      case 'close':
        if (statement.of === 'subgraph') this.closeSubgraph();
    }
  }

  private mention({ id, alias, classes }: Mention): Item {
    let item = this.items.get(id);
    if (!item) {
      this.budget.addRecords();
      this.items.set(id, (item = { id, attributes: [] }));
    }
    item.label ??= alias;
    this.commands.addClasses(id, classes);
    this.open.at(-1)?.mentioned.add(item);
    return item;
  }

  /** An entity belongs to the first subgraph to close that has mentioned it. */
  private closeSubgraph(): void {
    const around = new Set(this.open.map(({ group }) => group));
    const { group, mentioned } = this.open.pop()!;
    for (const item of mentioned) if (!around.has(item)) item.parent ??= group.id;
  }
}

export function read(source: Source, draft: Draft): void {
  new EntityReader(source, draft).read(statementsIn(source.scanner));
}
