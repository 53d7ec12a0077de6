import { FlowError, pageOnShow, quote, type ExtensionContext, type PageInfo } from '../../extend.js';
import { pagesIn } from './add.js';

/** A page, with its place among all of them. */
export interface FoundPage extends PageInfo {
  index: number;
  all: readonly PageInfo[];
}

/** The page that a command's argument names: by its id or its index, or with none the one on show. */
export function findPage(context: ExtensionContext, given: unknown): FoundPage | undefined {
  const all = pagesIn(context);
  const scope = pageOnShow(context.canvas);
  const index = all.findIndex((page, at) => (given == null ? page.scope === scope : given === page.id || given === at));
  return all[index] && { ...all[index], index, all };
}

export function badArgument(command: string, expects: string, given: unknown): FlowError {
  return new FlowError('invalid-argument', `${command} takes ${expects}, not ${quote(given)}.`);
}
