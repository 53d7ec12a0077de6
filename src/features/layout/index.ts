import type { Extension } from '../../extend.js';
import { AutoLayout } from './auto-layout.js';
import { Runner } from './runner.js';
import { layoutStyles } from './styles.js';

/** `layOut` and the `layout` option. The algorithms load later still. */
export const extension: Extension = {
  name: 'layout',
  setup(context) {
    const runner = new Runner(context);
    const auto = new AutoLayout(context, runner);
    context.view.addStyles(layoutStyles);
    void context.view.loadFeature('makeRoom');
    const { canvas, signal } = context;
    canvas.addEventListener('flow-scope', ({ target }) => target === canvas && auto.leavePage(), { signal });
    context.use({
      afterDraw: () => auto.check(),
      layOut: (options, asked) =>
        runner.run({ options, asked, apply: ({ changes }) => context.doc.apply(changes, 'layout') }),
    });
  },
};
