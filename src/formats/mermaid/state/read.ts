import type { Direction } from '../../../core/geometry/sides.js';
import { MAX_DEPTH } from '../../../core/model/limits.js';
import type { NodeRecord } from '../../../core/model/records.js';
import type { Draft } from '../../common/draft.js';
import { ModelReader } from '../modelling/reader.js';
import { addNote, directionIn, isUpright, labelOf, type Note } from '../modelling/reading.js';
import type { Source } from '../shared/source.js';
import { statementsIn, TERMINAL, type Junction, type Mention, type Statement } from './parse.js';

/** In pixels. A bar's length lies across the flow. */
const SIZE = { start: 22, end: 26, choice: 36, bar: { length: 96, thickness: 10 } };

/** A dashed line parts concurrent regions. With a padding, a group shows its fold button only under the pointer. */
const REGION = { stroke: 'dashed', fill: 'none', borderColor: '#8b93a7', textPadding: 0 } as const;

/** The whole diagram, the inside of a state, or one of its concurrent regions. */
interface Scope {
  /** The state or the region that it is the inside of. */
  owner?: State;
  direction?: Direction;
  start?: State;
  end?: State;
}

interface State {
  /** For a start, an end and a region, which have no name in the file, it is set once all names are known. */
  id?: string;
  kind: 'state' | 'start' | 'end' | 'region' | Junction;
  scope: Scope;
  descriptions: string[];
  inside?: Scope;
}

class StateReader extends ModelReader<Statement> {
  private readonly top: Scope = {};
  private readonly open = [this.top];
  private readonly states: State[] = [];
  private readonly named = new Map<string, State>();
  private readonly transitions: { from: State; to: State; label?: string }[] = [];
  private readonly notes: (Note & { subject?: State; scope: Scope })[] = [];

  private get scope(): Scope {
    return this.open.at(-1)!;
  }

  protected finish(): void {
    const { draft } = this;
    this.nameTheRest();
    this.turnClosedStates();
    draft.meta.layout = { algorithm: 'flow', direction: this.directionOf(this.top) };

    for (const state of this.states) draft.node(this.nodeOf(state));
    for (const { from, to, label } of this.transitions)
      draft.edge({ source: from.id, target: to.id, label: labelOf(label) });
    for (const { subject, scope, ...note } of this.notes)
      addNote(draft, { ...note, about: subject?.id, parent: scope.owner?.id }, () => this.directionOf(subject!.scope));
  }

  protected obey(statement: Statement): void {
    const { budget, scope } = this;
    switch (statement.type) {
      case 'command':
        if (statement.keyword === 'direction') scope.direction = directionIn(statement, this.source.scanner);
        else this.commands.obey(statement);
        break;
      case 'state': {
        const state = this.mention(statement.state, 'start');
        if (statement.description) state.descriptions.push(statement.description);
        if (statement.junction) state.kind = statement.junction;
        if (statement.opens) this.open.push(this.insideOf(state));
        break;
      }
      case 'transition': {
        const { from, to, label } = statement;
        budget.addRecords();
        this.transitions.push({ from: this.mention(from, 'start'), to: this.mention(to, 'end'), label });
        break;
      }
      case 'note': {
        const { text, about, isLeft } = statement;
        budget.addRecords(about ? 2 : 1);
        const subject = about ? this.mention({ id: about, classes: [] }, 'start') : undefined;
        this.notes.push({ text, isLeft, subject, scope });
        break;
      }
      case 'divider':
        this.divide();
        break;
      case 'close':
        this.open.pop();
    }
  }

  private add(kind: State['kind'], scope: Scope, id?: string): State {
    const state: State = { id, kind, scope, descriptions: [] };
    this.budget.addRecords();
    this.states.push(state);
    return state;
  }

  /** A state is in the last state that has mentioned it. A mention at the top leaves it where it is. */
  private mention({ id, classes }: Mention, terminal: 'start' | 'end'): State {
    const { scope, named } = this;
    if (id === TERMINAL) return (scope[terminal] ??= this.add(terminal, scope));
    const state = named.get(id) ?? this.add('state', scope, id);
    named.set(id, state);
    this.commands.addClasses(id, classes);
    if (scope !== this.top && !this.around(scope).some(({ owner }) => owner === state)) state.scope = scope;
    return state;
  }

  private insideOf(state: State): Scope {
    return (state.inside ??= { owner: state });
  }

  /** Makes what has been read of the open state a region, unless it is one, and opens the next region. */
  private divide(): void {
    const scope = this.open.pop()!;
    if (scope.owner!.kind !== 'region') {
      const whole = scope.owner!;
      whole.inside = { owner: whole };
      scope.owner = Object.assign(this.add('region', whole.inside), { inside: scope });
    }
    this.open.push(this.insideOf(this.add('region', scope.owner!.scope)));
  }

  /** A scope and those that it is in, from the inside out. */
  private around(inner: Scope): Scope[] {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = inner; scope && scopes.length <= MAX_DEPTH; scope = scope.owner?.scope)
      scopes.push(scope);
    return scopes;
  }

  /** Starts, ends and regions are named after what they are in, as in `Active_start`. */
  private nameTheRest(): void {
    const taken = new Set(this.named.keys());
    const counts = new Map<string, number>();
    const name = (state: State): string => {
      if (state.id !== undefined) return state.id;
      const stem = `${state.scope.owner ? name(state.scope.owner) : 'root'}_${state.kind}`;
      this.budget.addCopies(stem.length);
      let count = counts.get(stem) ?? 0;
      do state.id = ++count > 1 || state.kind === 'region' ? stem + count : stem;
      while (taken.has(state.id));
      counts.set(stem, count);
      taken.add(state.id);
      return state.id;
    };
    this.states.forEach(name);
  }

  /** Mermaid lays out from the top down the inside of a state that no transition leads into or out of. */
  private turnClosedStates(): void {
    const crossed = new Set<Scope>();
    for (const { from, to } of this.transitions) {
      if (from.scope === to.scope) continue;
      const [one, other] = [new Set(this.around(from.scope)), new Set(this.around(to.scope))];
      for (const scope of [...one, ...other]) if (one.has(scope) !== other.has(scope)) crossed.add(scope);
    }
    for (const { inside, scope } of this.states)
      if (inside && !crossed.has(inside) && this.directionOf(scope) !== 'down') inside.direction ??= 'down';
  }

  private directionOf(scope: Scope): Direction {
    return this.around(scope).find(({ direction }) => direction)?.direction ?? 'down';
  }

  private nodeOf({ id = '', kind, scope, descriptions, inside }: State): NodeRecord {
    const node = { id, parent: scope.owner?.id };
    const group = inside && { group: true, direction: inside.direction };
    if (kind === 'region') return { ...node, ...group, ...REGION };
    if (!inside && (kind === 'start' || kind === 'end'))
      return { ...node, shape: `uml.${kind}`, width: SIZE[kind], height: SIZE[kind] };

    const fields = this.commands.fieldsOf(id, !!inside);
    if (kind === 'state' || inside || descriptions.length) {
      const [label, ...rest] = descriptions.length ? descriptions.map(labelOf) : [id];
      return { ...node, ...group, label, description: rest.join('\n') || undefined, ...fields };
    }
    if (kind === 'choice')
      return { ...node, shape: { name: 'decision', radius: 0 }, width: SIZE.choice, height: SIZE.choice, ...fields };
    const { length, thickness } = SIZE.bar;
    const [width, height] = isUpright(this.directionOf(scope)) ? [length, thickness] : [thickness, length];
    return { ...node, shape: 'uml.bar', width, height, ...fields };
  }
}

export function read(source: Source, draft: Draft): void {
  new StateReader(source, draft).read(statementsIn(source.scanner));
}
