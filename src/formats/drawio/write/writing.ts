import type { Scene } from '../../../core/scene/scene.js';
import type { Notes } from '../../common/notes.js';
import type { PageCells } from './page-cells.js';
import type { Layers } from './layers.js';

/** What the writers of a page's nodes and edges share. */
export interface Writing {
  scene: Scene;
  /** The same with nothing collapsed. */
  opened: Scene;
  page: PageCells;
  layers: Layers;
  notes: Notes;
}
