import type { Extension } from '../../extend.js';
import { AddButton } from './add-button.js';
import { amendPools } from './amend.js';
import { whyPoolBreaks } from './checks.js';
import { LANE_KEYS, laneCommands } from './commands.js';
import { noteDeletions } from './deletion-note.js';
import { joinLaneDrag } from './order.js';
import { resizeInPool } from './resize.js';
import { StickyHeaders } from './sticky-headers.js';
import { styles } from './styles.js';

/** What people can do with pools and their lanes. The core lays them out. */
export const extension: Extension = {
  name: 'lanes',
  setup(context) {
    const { canvas, view } = context;
    const [headers, button] = [new StickyHeaders(context), new AddButton(context)];
    const hearEdit = noteDeletions(context);
    // This loads late, and must not take a key that the app has bound or unbound.
    const bound = new Set(Object.keys(canvas.keys).map((combination) => combination.toLowerCase()));
    view.addStyles(styles);
    view.requestFrame();
    context.use({
      commands: laneCommands(context),
      keys: Object.fromEntries(Object.entries(LANE_KEYS).filter(([each]) => !bound.has(each.toLowerCase()))),
      startResize: (node) => resizeInPool(context, node),
      joinDrag: (drag) => joinLaneDrag(context, drag),
      amend: (edit) => amendPools(context, edit),
      check(edit) {
        hearEdit(edit);
        return edit.byPerson ? whyPoolBreaks(context, edit) : undefined;
      },
      afterDraw() {
        headers.draw();
        button.draw();
      },
    });
  },
};
