import type { Extension } from '../../extend.js';

/** What people do with the subgraphs of a document. It loads with the first of them. */
export const extension: Extension = {
  name: 'subgraphs',
};
