import { problemFrom } from '../../core/model/errors.js';
import { changesTo } from '../../core/model/load.js';
import type { Loader } from './loader.js';

/** Goes back to an earlier state. If the app owns the data, it is asked to. */
export function restore(loader: Loader, input: unknown): void {
  const { transactions, host } = loader.view;
  if (!host.settings.controlled) {
    loader.isRestoring = true;
    loader.tryToLoad(input);
    loader.isRestoring = false;
    return;
  }
  try {
    const changes = changesTo(transactions.current, loader.read(input));
    if (changes.length) transactions.dispatch({ changes, cause: 'restore' });
  } catch (error) {
    host.report(problemFrom(error));
  }
}
