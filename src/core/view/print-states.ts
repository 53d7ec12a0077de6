const STATE = /:state\(([\w-]+)\)/g;
const ATTRIBUTE = 'data-flow-states';

/**
 * Firefox prints a copy of the page in which elements have no custom states, and without those no node is shown. So
 * until the returned function is called, the states are also an attribute, which the kit's rules accept in their place.
 */
export function writeStatesForPrint(canvas: Element): () => void {
  const elements: Element[] = [];
  const sheets = new Set<CSSStyleSheet>();
  const visit = (element: Element): void => {
    const { shadowRoot, children } = element;
    if (shadowRoot) elements.push(element);
    for (const sheet of shadowRoot?.adoptedStyleSheets ?? []) sheets.add(sheet);
    [...children, ...(shadowRoot?.children ?? [])].forEach(visit);
  };
  visit(canvas);
  const names = new Set<string>();
  const rewrite = (rule: CSSRule | CSSStyleSheet): void => {
    const { selectorText, cssRules = [] } = rule as Partial<CSSStyleRule>;
    if (selectorText?.includes(':state(')) {
      for (const [, name] of selectorText.matchAll(STATE)) names.add(name!);
      // Canvases share their sheets, so a rule is rewritten once and for all.
      if (!selectorText.includes(ATTRIBUTE))
        (rule as CSSStyleRule).selectorText = selectorText.replace(STATE, `:is($&,[${ATTRIBUTE}~="$1"])`);
    }
    [...cssRules].forEach(rewrite);
  };
  sheets.forEach(rewrite);
  for (const element of elements)
    element.setAttribute(ATTRIBUTE, [...names].filter((name) => element.matches(`:state(${name})`)).join(' '));
  return () => {
    for (const element of elements) element.removeAttribute(ATTRIBUTE);
  };
}
