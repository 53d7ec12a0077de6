// The script for WordPress's editor. block.json has the rest of the block's definition.
import { Edit } from './edit.js';
import { transformsFor } from './transforms.js';
import { registerBlockType } from './wordpress.js';

const NAME = 'flow-elements/diagram';

registerBlockType(NAME, {
  edit: Edit,
  save: () => null,
  transforms: transformsFor(NAME),
  // The inserter offers this in the block's place, so a new block takes its diagram's height.
  variations: [{ name: 'own-height', isDefault: true, scope: ['inserter'], attributes: { height: 0 } }],
});
