import { AutoLayout } from '../../view/layout/auto-layout.js';
import { Runner, type Outcome } from '../../view/layout/runner.js';
import { keepSheet } from '../added-sheets.js';
import { layoutStyles } from '../canvas/layout-styles.js';
import type { Parts } from '../canvas/parts.js';

/** `layOut` and the `layout` option. The algorithms load later still. */
export function install({ view, workspace, loader }: Parts): void {
  const { ledger } = view;
  const runner = new Runner(view);
  const auto = new AutoLayout(view, runner);
  keepSheet(view, layoutStyles);
  view.afterPass.push(() => (auto.check(), false));
  const apply = ({ changes }: Outcome): Promise<boolean> =>
    new Promise((resolve) =>
      workspace.attempt(
        () => ledger.propose('layout', changes),
        (refusal) => resolve(!refusal),
      ),
    );
  workspace.layOut = async (options, asked) => {
    await loader.source?.pending;
    return runner.run({ options, asked, apply });
  };
  view.frames.request();
}
