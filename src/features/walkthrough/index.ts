import type { Extension } from '../../extend.js';
import './element.js';

/** The element finds its canvas by itself. This only has a canvas load it. */
export const extension: Extension = { name: 'walkthrough' };
