import type { Direction } from '../../../core/geometry/sides.js';
import type { NodeRecord } from '../../../core/model/records.js';
import { checkDepth, type Draft } from '../../common/draft.js';
import { codeOf } from '../modelling/code.js';
import { ModelReader } from '../modelling/reader.js';
import { addNote, directionIn, labelOf, type Note } from '../modelling/reading.js';
import { widenTables } from '../modelling/widths.js';
import type { Source } from '../shared/source.js';
import { textOf } from '../shared/text.js';
import { rowsOfMembers } from './members.js';
import { statementsIn, type ClassName, type RelationEnd, type Statement } from './parse.js';
import { markerFor } from './relations.js';

type Relation = Extract<Statement, { type: 'relation' }>;

interface Namespace {
  /** With those of the namespaces that it is in, and dots between. */
  path: string;
  label: string;
  parent?: Namespace;
  /** The file has it in so many words, and not only as part of another's name. */
  isDeclared?: boolean;
  /** Of its group. A class may have the same name, so it is set once all classes are known. */
  id?: string;
}

interface Class extends ClassName {
  label?: string;
  namespace?: Namespace;
  annotations: string[];
  members: string[];
}

/** The end whose name is not a class's, but stands beside a lollipop. Each relation has its own. */
export function interfaceEndOf({ from, to }: Relation): RelationEnd | undefined {
  return from.sign === '()' && !to.sign ? from : to.sign === '()' && !from.sign ? to : undefined;
}

class ClassReader extends ModelReader<Statement> {
  private direction: Direction = 'down';
  private readonly classes = new Map<string, Class>();
  private readonly namespaces = new Map<string, Namespace>();
  private readonly open: Namespace[] = [];
  private readonly relations: Relation[] = [];
  private readonly notes: (Note & { namespace?: Namespace })[] = [];

  protected finish(): void {
    const { draft } = this;
    draft.meta.layout = { algorithm: 'flow', direction: this.direction };
    this.addGroups();
    for (const each of this.classes.values()) draft.node(this.nodeOf(each));
    for (const relation of this.relations) this.addRelation(relation);
    widenTables(draft, this.direction);
    for (const { namespace, text, about } of this.notes) {
      const note = { text, about: this.classes.get(about!)?.id, parent: namespace?.id };
      addNote(draft, note, () => this.direction);
    }
  }

  protected obey(statement: Statement): void {
    const { budget, open } = this;
    switch (statement.type) {
      case 'command':
        if (statement.keyword === 'direction') this.direction = directionIn(statement, this.source.scanner);
        else this.commands.obey(statement);
        break;
      case 'class': {
        const found = this.mention(statement.name);
        found.label = statement.label ?? found.label;
        found.namespace = open.at(-1) ?? found.namespace;
        found.annotations.push(...statement.annotations);
        this.commands.addClasses(found.id, statement.classes);
        break;
      }
      case 'annotation':
        this.mention(statement.name).annotations.push(statement.text);
        break;
      case 'member': {
        const { annotations, members } = this.mention(statement.name);
        const annotation = /^<<(.*)>>$/.exec(statement.text)?.[1];
        if (annotation !== undefined) annotations.push(annotation);
        else if (statement.text) members.push(statement.text);
        break;
      }
      case 'relation':
        budget.addRecords(interfaceEndOf(statement) ? 2 : 1);
        for (const end of [statement.from, statement.to]) if (end !== interfaceEndOf(statement)) this.mention(end);
        this.relations.push(statement);
        break;
      case 'note':
        budget.addRecords(statement.about ? 2 : 1);
        this.notes.push({ text: statement.text, about: statement.about, namespace: open.at(-1) });
        break;
      case 'namespace':
        open.push(this.declareNamespace(statement.id, statement.label));
        break;
      case 'close':
        if (statement.of === 'namespace') open.pop();
    }
  }

  private mention({ id, generic }: ClassName): Class {
    let found = this.classes.get(id);
    if (!found) {
      this.budget.addRecords();
      this.classes.set(id, (found = { id, annotations: [], members: [] }));
    }
    found.generic ??= generic;
    return found;
  }

  /** `A.B` is the namespace B in the namespace A. */
  private declareNamespace(name: string, label: string | undefined): Namespace {
    let namespace = this.open.at(-1);
    for (const part of name.split('.')) {
      const path: string = namespace ? `${namespace.path}.${part}` : part;
      this.budget.addCopies(path.length);
      if (!this.namespaces.has(path)) {
        checkDepth(path.split('.').length, 'A namespace');
        this.budget.addRecords();
        this.namespaces.set(path, { path, label: part, parent: namespace });
      }
      namespace = this.namespaces.get(path);
    }
    return Object.assign(namespace!, { isDeclared: true }, label && { label });
  }

  private addGroups(): void {
    const { draft, classes } = this;
    const isFlat = this.source.config.get('hierarchicalNamespaces') === 'false';
    for (const namespace of this.namespaces.values()) {
      const { path, label, parent, isDeclared } = namespace;
      if (isFlat && !isDeclared) continue;
      let id = path || '_';
      while (classes.has(id) || draft.nodes.has(id)) id += '_';
      namespace.id = id;
      draft.node({
        id,
        group: true,
        parent: isFlat ? undefined : parent?.id,
        label: textOf(isFlat ? path : label) || undefined,
      });
    }
  }

  private nodeOf({ id, generic, label, namespace, annotations, members }: Class): NodeRecord {
    const name = label === undefined ? textOf(id) : (labelOf(label) ?? '');
    return {
      id,
      parent: namespace?.id,
      label: name + (generic ? `<${codeOf(generic)}>` : '') || undefined,
      description: annotations.map((text) => `«${textOf(text)}»`).join(' ') || undefined,
      rows: rowsOfMembers(members),
      ...this.commands.fieldsOf(id),
    };
  }

  private addRelation(relation: Relation): void {
    const { draft } = this;
    const { from, to, isDashed, label } = relation;
    const idOf = (end: RelationEnd, other: RelationEnd): string => {
      if (end !== interfaceEndOf(relation)) return end.id;
      const { parent } = draft.nodes.get(other.id)!;
      const name = textOf(end.id) + (end.generic ? `<${codeOf(end.generic)}>` : '');
      return draft.node({ id: draft.freeId(end.id), parent, label: name, shape: 'text' }).id;
    };
    draft.edge({
      source: idOf(from, to),
      target: idOf(to, from),
      label: labelOf(label),
      markerStart: markerFor(from.sign),
      markerEnd: markerFor(to.sign) ?? 'none',
      sourceLabel: textOf(from.cardinality ?? '') || undefined,
      targetLabel: textOf(to.cardinality ?? '') || undefined,
      stroke: isDashed ? 'dashed' : undefined,
    });
  }
}

export function read(source: Source, draft: Draft): void {
  new ClassReader(source, draft).read(statementsIn(source.scanner));
}
