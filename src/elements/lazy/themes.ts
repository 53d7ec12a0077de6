import { quote } from '../../model/errors.js';
import { hostRule, themeNamed } from '../../view/themes/derive.js';
import { addSheet } from '../added-sheets.js';
import type { Parts } from '../canvas/parts.js';

/** The themes beyond light and dark. */
export function install({ view, options }: Parts): void {
  let name: string | undefined;
  let rule: string | undefined;
  const apply = (): void => {
    if (name !== options.theme) {
      name = options.theme;
      const theme = name ? themeNamed(name) : {};
      if (!theme)
        view.host.report({ code: 'invalid-option', message: `<flow-canvas>: there is no theme ${quote(name)}.` });
      rule = theme && hostRule(theme);
    }
    addSheet(view.host.element, rule, 'theme');
  };
  apply();
  view.beforePass.push(apply);
}
