import type { Extension } from '../../extend.js';
import { groupCommands } from './commands.js';
import { keepInside, whyConfined } from './confine.js';
import { GroupDrops } from './drops.js';
import { renderGroup } from './render-group.js';

/** Groups that people make, dissolve, open, shut and drop nodes into, and that can confine those. */
export const groups: Extension = {
  name: 'groups',
  setup(context) {
    const drops = new GroupDrops(context);
    context.use({
      commands: groupCommands(context),
      keys: { U: 'leave-group', '[': 'collapse', ']': 'expand', 'Mod+G': 'group', 'Mod+Shift+G': 'ungroup' },
      joinDrag: (drag) => drops.join(drag),
      afterNode: (element, node) => renderGroup(context, element, node),
      amend(edit) {
        if (!edit.byPerson) return;
        keepInside(context, edit);
        drops.regroup(edit);
      },
      check: (edit) => !edit.byPerson || whyConfined(context, edit),
    });
  },
};
