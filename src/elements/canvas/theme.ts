import { quote } from '../../core/model/errors.js';
import { themeStyles } from '../../core/view/themes/derive.js';
import type { View } from '../../core/view/view.js';
import { addSheet } from '../../core/view/added-sheets.js';

/** Gives the canvas the colours of the theme that it names. */
export function followTheme(view: View, options: { theme?: string }): void {
  let name: string | undefined;
  let rule: string | undefined;
  const apply = (): void => {
    if (name !== options.theme) {
      name = options.theme;
      rule = name ? themeStyles(name) : undefined;
      if (name && !rule)
        view.host.report({ code: 'invalid-option', message: `<flow-canvas>: there is no theme ${quote(name)}.` });
    }
    addSheet(view.host.element, rule, 'theme');
  };
  view.beforePass.push(apply);
}
