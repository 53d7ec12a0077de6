import { pageOnShow, type FlowCanvas, type PageInfo } from '../../extend.js';
import { entriesFor, spellKeys, type Entry, type Item } from '../base/items.js';
import { argumentFor, pageItems } from '../base/pages.js';
import { say } from '../base/words.js';

/** What a tab's menu offers. `rightward` is the step in the order of pages that leads to the right. */
export function tabMenu(
  canvas: FlowCanvas,
  info: PageInfo,
  index: number,
  rightward: number,
  rename: () => void,
): Entry[] {
  const page = argumentFor(info);
  const shift = (side: 'left' | 'right', step: number): Item => ({
    command: 'move-page',
    argument: { page, to: index + step },
    label: say(canvas, `option-move-${side}`),
    icon: `move-${side}`,
  });
  const moveSelection =
    info.scope === pageOnShow(canvas)
      ? pageItems(canvas).map((item) => ({ ...(item as object), label: say(canvas, 'command-move-selection') }))
      : [{ command: 'move-to-page', argument: page, label: say(canvas, 'command-move-here') }];
  const [first, ...rest] = entriesFor(canvas, [
    { command: 'rename-page', argument: { page }, label: say(canvas, 'command-rename'), icon: 'rename' },
    { command: 'duplicate-page', argument: page, label: say(canvas, 'command-duplicate'), icon: 'duplicate' },
    '|',
    shift('left', -rightward),
    shift('right', rightward),
    ...moveSelection,
    '|',
    { command: 'delete-page', argument: page, label: say(canvas, 'command-delete'), icon: 'delete' },
  ]);
  return [{ ...first!, keys: spellKeys('F2'), run: rename }, ...rest];
}

/** All pages by name, for when the strip cannot show them at once. */
export function pageMenu(canvas: FlowCanvas, pages: readonly PageInfo[]): Entry[] {
  return pages.map(({ name, scope }) => ({
    name: undefined,
    label: name,
    icon: undefined,
    text: true,
    keys: undefined,
    checked: scope === pageOnShow(canvas),
    isEnabled: true,
    entries: undefined,
    run: () => (canvas.scope = scope),
  }));
}
