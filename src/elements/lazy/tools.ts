import { Tools } from '../../input/tools/tools.js';
import type { Workspace } from '../../input/workspace.js';
import { addSheet } from '../added-sheets.js';
import { toolStyles } from '../canvas/tool-styles.js';

/** The handles on a selected edge, the rubber band, the label editor, and splicing. */
export function install(workspace: Workspace): void {
  const { view } = workspace;
  // The canvas starts its sheets afresh whenever it joins a page.
  workspace.tools = new Tools(workspace, () => addSheet(view.host.element, toolStyles));
  view.frames.request();
}
