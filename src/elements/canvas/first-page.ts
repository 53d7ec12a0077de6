import { change } from '../../core/model/changes.js';
import { sameJson } from '../../core/model/json.js';
import type { View } from '../../core/view/view.js';

/** Markup has no `meta`, so the `firstPage` option stands for that one key of it, both ways. */
export class FirstPageOption {
  constructor(
    private readonly view: View,
    private readonly options: { readonly firstPage: string | object | undefined },
    reflect: (firstPage: unknown) => void,
  ) {
    const { transactions, bindings, host } = view;
    transactions.watch(({ changes, isFromMarkup }) => {
      if (isFromMarkup || host.settings.controlled || !bindings.markupCount) return;
      const { firstPage } = transactions.store.meta;
      if (changes.some(({ kind }) => kind === 'meta') && !sameJson(firstPage, this.given)) reflect(firstPage);
    });
  }

  /** Puts the option in the document, as the owner's word. */
  apply(): void {
    const { transactions } = this.view;
    const { meta } = transactions.store;
    const { firstPage, ...others } = meta;
    if (sameJson(firstPage, this.given)) return;
    const after = Object.freeze(this.given ? { ...others, firstPage: this.given } : others);
    transactions.announce({
      changes: transactions.store.apply([change('meta', 'meta', meta, after)]),
      isFromMarkup: true,
    });
  }

  private get given(): object | undefined {
    const { firstPage } = this.options;
    return typeof firstPage === 'string' ? Object.freeze({ label: firstPage }) : firstPage;
  }
}
