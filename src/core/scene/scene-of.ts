import { FlowError, quote, raise } from '../model/errors.js';
import { fill } from '../model/load.js';
import type { DiagramInput } from '../model/records.js';
import { opensScope } from '../model/scopes.js';
import { Store } from '../model/store.js';
import type { DrawnScene, SceneSettings } from './drawn.js';
import { NO_PAGE, type Environment } from './environment.js';
import { isSized } from './estimate.js';
import { naturalSize } from './node-size.js';
import { Scene } from './scene.js';
import type { ShapeOutlines } from './shape-outlines.js';

export interface SceneOptions extends Partial<SceneSettings> {
  /** The id of the page or the subgraph to draw. Default: the first page. */
  scope?: string;
  environment?: Environment;
}

/** The same as `sceneOf`, for the kit's writers, which go on to give it a router. */
export function createScene(
  diagram: DiagramInput,
  { direction = 'right', line = 'bezier', scope, environment = NO_PAGE }: SceneOptions = {},
  shapes?: ShapeOutlines,
): Scene {
  const store = new Store();
  fill(store, diagram, raise);
  // Types are not known here, and may have ports that no record lists.
  store.knowsPortsOf = ({ type }) => type === undefined;
  const scene = new Scene(store, { direction, line });
  if (scope !== undefined && !opensScope(scene.store.nodes.get(scope)))
    throw new FlowError('unknown-scope', `There is no page or subgraph ${quote(scope)}.`, scope);
  scene.contents.scope = scope;
  scene.shapes = shapes;
  scene.environment = environment;
  scene.refreshAll();
  for (const node of scene.nodes.values())
    if (!isSized(node.record)) node.measured = naturalSize(node.record, environment);
  scene.update();
  // A node gives up its size as it is collapsed, and the guess for a card is too small for a drawing.
  const piles = [...scene.nodes.values()].filter(({ record, outline }) => record.collapsed && outline?.drawing);
  for (const node of piles) scene.setMeasured(node, naturalSize(node.record, environment), undefined);
  if (piles.length) scene.update();
  return scene;
}

/**
 * Where a document's nodes and ports would be drawn. It needs no DOM, so a node with no `width` and `height` gets the
 * size that a plain card with its text would have. Its edges are plain lines, which no router has seen.
 * @throws {FlowError} If the document cannot be read, or has no such `scope`.
 */
export function sceneOf(diagram: DiagramInput, settings?: Partial<SceneSettings> & { scope?: string }): DrawnScene {
  return createScene(diagram, settings);
}
