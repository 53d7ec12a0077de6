import type { Extension } from '../../extend.js';

export const extension: Extension = { name: 'pages' };
