import { Budget } from '../../common/budget.js';
import type { Draft } from '../../common/draft.js';
import { Commands } from '../shared/commands.js';
import type { Source } from '../shared/source.js';

/** What the readers of state, class and ER diagrams are built on. */
export abstract class ModelReader<Statement> {
  protected readonly budget: Budget;
  protected readonly commands: Commands;

  constructor(
    protected readonly source: Source,
    protected readonly draft: Draft,
  ) {
    this.budget = draft.file.budget ?? new Budget();
    this.commands = new Commands(source, draft, this.budget);
  }

  read(statements: Iterable<Statement>): void {
    for (const statement of statements) {
      this.budget.addStatements();
      this.obey(statement);
    }
    this.finish();
  }

  protected abstract obey(statement: Statement): void;

  /** Fills in the draft, once all statements are known. */
  protected abstract finish(): void;
}
