import type { Extension } from '../../extend.js';
import { AutoLayout } from './canvas/auto-layout.js';
import { Runner } from './canvas/runner.js';
import { layoutStyles } from './canvas/styles.js';

/** `layOut` and the `layout` option. The algorithms load later still. */
export const extension: Extension = {
  name: 'layout',
  setup(context) {
    const runner = new Runner(context);
    const auto = new AutoLayout(context, runner);
    context.view.addStyles(layoutStyles);
    context.use({
      afterDraw: () => auto.check(),
      layOut: (options, asked) =>
        runner.run({ options, asked, apply: ({ changes }) => context.document.apply(changes, 'layout') }),
    });
  },
};
