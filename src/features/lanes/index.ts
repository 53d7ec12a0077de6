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
    const { view } = context;
    const [headers, button] = [new StickyHeaders(context), new AddButton(context)];
    const hearEdit = noteDeletions(context);
    view.addStyles(styles);
    view.requestFrame();
    context.use({
      commands: laneCommands(context),
      keys: LANE_KEYS,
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
