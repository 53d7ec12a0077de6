import { centerOf, encloses, rotate, rotatedBounds, shifted, type Box, type Point } from '../../geometry/box.js';
import { topLeftFor } from '../../geometry/flow.js';
import type { DrawnNode, DrawnScene } from '../drawn.js';
import { titleOf } from '../edges/titles.js';
import type { SceneNode } from '../items.js';
import { portLabelDrawingOf } from '../label-drawing.js';
import { sideOf } from '../node-style.js';
import { textBoxOf } from '../node-text.js';
import type { Scene } from '../scene.js';

// Where the text of a node lies, for those who must leave room for it. Boxes are upright, in diagram coordinates.

/** The upright box around one that is turned about a point. */
function turned(box: Box, pivot: Point, angle: number): Box {
  return rotatedBounds({ ...box, ...topLeftFor(box, rotate(centerOf(box), pivot, angle)) }, angle);
}

/** The boxes of the text that may reach out of a node: its label if that has a side or may run over its border, and the labels of its ports. */
export function outsideBoxesOf(drawnScene: DrawnScene, drawnNode: DrawnNode): Box[] {
  const [scene, node] = [drawnScene as Scene, drawnNode as SceneNode];
  const boxes = (node.record.ports ? scene.portsOf(node) : []).flatMap((port) => {
    const label = port.record.label && !port.inline && portLabelDrawingOf(node, port, scene.environment);
    return label && label.lines.length ? turned(label.box, label.pivot, label.angle) : [];
  });
  const text = (sideOf(node.record) ?? node.record.textWrap) && textBoxOf(scene, node);
  if (text && !encloses({ x: 0, y: 0, width: node.width, height: node.height }, text)) boxes.push(text);
  return boxes.map((box) => turned({ ...box, ...shifted(box, node) }, centerOf(node), node.angle));
}

/** The box of the title of an open group, a pool or a lane, with the button that collapses it. A title that is cut off is as it shows. */
export function titleBoxOf(scene: DrawnScene, group: DrawnNode): Box | undefined {
  return titleOf(scene as Scene, group as SceneNode);
}
