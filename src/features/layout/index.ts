import { AutoLayout } from './canvas/auto-layout.js';
import { Runner, type Outcome } from './canvas/runner.js';
import { keepSheet } from '../../core/view/added-sheets.js';
import { layoutStyles } from './canvas/styles.js';
import type { CanvasServices } from '../../elements/canvas/services.js';

/** `layOut` and the `layout` option. The algorithms load later still. */
export function install({ view, input, loader }: CanvasServices): void {
  const { transactions } = view;
  const runner = new Runner(view);
  const auto = new AutoLayout(view, runner);
  keepSheet(view, layoutStyles);
  view.afterPass.push(() => (auto.check(), false));
  const apply = ({ changes }: Outcome): Promise<boolean> =>
    new Promise((resolve) =>
      input.attempt(
        () => transactions.propose('layout', changes),
        (refusal) => resolve(!refusal),
      ),
    );
  input.layOut = async (options, asked) => {
    await loader.source?.pending;
    return runner.run({ options, asked, apply });
  };
  view.frames.request();
}
