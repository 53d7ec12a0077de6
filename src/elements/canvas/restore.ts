import { problemFrom } from '../../model/errors.js';
import { changesTo } from '../../model/load.js';
import type { Loader } from './loader.js';

/** Goes back to an earlier state. If the app owns the data, it is asked to. */
export function restore(loader: Loader, input: unknown): void {
  const { ledger, host } = loader.view;
  if (!host.settings.controlled) {
    loader.isRestoring = true;
    loader.tryToLoad(input);
    loader.isRestoring = false;
    return;
  }
  try {
    const changes = changesTo(ledger.current, loader.read(input));
    if (changes.length) ledger.gate({ changes, cause: 'restore' });
  } catch (error) {
    host.report(problemFrom(error));
  }
}
