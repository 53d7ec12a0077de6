import type { Extension } from '../../extend.js';
import { AutoLayout } from './canvas/auto-layout.js';
import { Runner, type Outcome } from './canvas/runner.js';
import { layoutStyles } from './canvas/styles.js';
import type { CanvasServices } from '../../elements/canvas/services.js';

/** `layOut` and the `layout` option. The algorithms load later still. */
function install({ view, input, loader, extensions }: CanvasServices): void {
  const { transactions } = view;
  const runner = new Runner(view);
  const auto = new AutoLayout(view, runner);
  view.addStyles(layoutStyles);
  view.afterPass.push(() => (auto.check(), false));
  const apply = ({ changes }: Outcome): Promise<boolean> =>
    new Promise((resolve) =>
      input.dispatcher.attempt(
        'layout',
        () => changes.forEach((each) => transactions.stage(each)),
        false,
        (refusal) => resolve(!refusal),
      ),
    );
  extensions.add({
    layOut: async (options, asked) => {
      await loader.source?.pending;
      return runner.run({ options, asked, apply });
    },
  });
  view.frames.request();
}

export const extension: Extension = { name: 'layout', setup: ({ canvas }) => install(canvas.services) };
