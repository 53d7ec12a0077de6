import type { Extension } from '../../extend.js';
import { pageCommands } from './commands.js';

/** What people do with pages: turn, rename, reorder, duplicate and delete them, and move the selection to another. */
export const extension: Extension = {
  name: 'pages',
  setup(context) {
    context.use({ commands: pageCommands(context), keys: { PageDown: 'next-page', PageUp: 'previous-page' } });
  },
};
