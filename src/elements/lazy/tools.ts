import { Tools } from '../../input/tools/tools.js';
import { keepSheet } from '../added-sheets.js';
import type { Parts } from '../canvas/parts.js';
import { toolStyles } from '../canvas/tool-styles.js';
import { install as installConnect } from './connect.js';

/** All editing beyond moving, connecting and deleting: handles, guides, the clipboard, the keyboard and more commands. */
export function install(parts: Parts): void {
  const { view, workspace, input } = parts;
  installConnect(parts);
  keepSheet(view, toolStyles);
  workspace.tools = new Tools(workspace, () => input.pointers.isDown, input.cameByKeyboard);
  view.frames.request();
}
