/** These change nothing in a still picture. `content` is copied only for pseudo-elements. */
const UNSEEN =
  /^(--|animation|transition|view-|scroll-|overscroll|cursor|pointer-events|touch-action|will-change|caret|content|d$|(-webkit-)?user-|-webkit-tap|interactivity)/;

/** The ways in which a rule reaches beyond the tree that its sheet is in. */
const REACHES = [':host', '::slotted', '::part'] as const;
type Reach = (typeof REACHES)[number] | 'tree';

/** The names of some CSS properties. `all` stands for every property. */
interface Names {
  id: number;
  names: Set<string>;
}

/** The properties to copy from an element. */
export interface Properties {
  names: readonly string[];
  /** Whether any rule that reaches it may give it a `::before` or an `::after`. */
  mayHaveContent: boolean;
}

export function sheetsOf(root: Node): CSSStyleSheet[] {
  const { styleSheets = [], adoptedStyleSheets = [] } = root as Partial<DocumentOrShadowRoot>;
  return [...styleSheets, ...adoptedStyleSheets];
}

/** A sheet from another origin cannot be read. */
export function rulesOf(sheet: CSSStyleSheet): CSSRuleList | undefined {
  try {
    return sheet.cssRules;
  } catch {
    return undefined;
  }
}

/**
 * Finds the properties that the page's style sheets may have set on an element. A browser has some 450, and reading
 * them all from every element is most of the time that a copy takes. The rest have their defaults or are inherited,
 * in the copy as in the page.
 */
export class DeclaredProperties {
  private readonly ofSheet = new Map<CSSStyleSheet, Record<Reach, Names>>();
  private readonly ofRoot = new Map<Node, Record<Reach, Names>[]>();
  /** Many sheets name the same properties, such as those that place each node. */
  private readonly distinct = new Map<string, Names>();
  private readonly unions = new Map<string, Properties>();

  /** `always` are copied whatever the sheets say. */
  constructor(private readonly always: readonly string[]) {}

  /** Has the sheets of each tree looked up again, since elements take on others as they change. */
  refresh(): void {
    this.ofRoot.clear();
  }

  of(element: Element): Properties {
    const sources: Names[] = [];
    const add = (root: Node, reach: Reach): void => void sources.push(...this.inRoot(root).map((each) => each[reach]));
    let root = element.getRootNode();
    add(root, 'tree');
    if (element.shadowRoot) add(element.shadowRoot, ':host');
    for (let slot = element.assignedSlot; slot; slot = slot.assignedSlot) add(slot.getRootNode(), '::slotted');
    if (element.hasAttribute('part'))
      while ((root as Partial<ShadowRoot>).host) add((root = (root as ShadowRoot).host.getRootNode()), '::part');
    const { style } = element as Partial<ElementCSSInlineStyle>;
    if (style?.length) sources.push(this.namesOf(style));
    const key = sources.map(({ id }) => id).join();
    return this.unions.get(key) ?? this.unions.set(key, this.unionOf(sources, element)).get(key)!;
  }

  private unionOf(sources: readonly Names[], element: Element): Properties {
    const names = new Set([...this.always, ...sources.flatMap((each) => [...each.names])]);
    const isAll = names.has('all');
    return {
      names: [...(isAll ? element.ownerDocument.defaultView!.getComputedStyle(element) : names)].filter(
        (name) => !UNSEEN.test(name),
      ),
      mayHaveContent: isAll || names.has('content'),
    };
  }

  private namesOf(list: Iterable<string>): Names {
    const names = new Set(list);
    const key = [...names].join();
    return this.distinct.get(key) ?? this.distinct.set(key, { id: this.distinct.size, names }).get(key)!;
  }

  private inRoot(root: Node): Record<Reach, Names>[] {
    const { ofRoot, ofSheet } = this;
    const inSheet = (sheet: CSSStyleSheet): Record<Reach, Names> =>
      ofSheet.get(sheet) ?? ofSheet.set(sheet, this.read(sheet)).get(sheet)!;
    return ofRoot.get(root) ?? ofRoot.set(root, sheetsOf(root).map(inSheet)).get(root)!;
  }

  private read(sheet: CSSStyleSheet): Record<Reach, Names> {
    const found = new Map<Reach, Set<string>>([...REACHES, 'tree' as const].map((reach) => [reach, new Set()]));
    const visit = (rules: CSSRuleList | undefined, outerSelector: string): void => {
      if (!rules) for (const names of found.values()) names.add('all');
      for (const rule of rules ?? []) {
        const {
          selectorText = '',
          style,
          cssRules,
          styleSheet,
          keyText,
        } = rule as Partial<CSSStyleRule & Pick<CSSImportRule, 'styleSheet'> & Pick<CSSKeyframeRule, 'keyText'>>;
        const selector = outerSelector + selectorText;
        const reaches = REACHES.filter((reach) => keyText ?? selector.includes(reach));
        if (style && (selector || keyText))
          for (const reach of [...reaches, 'tree' as const]) for (const name of style) found.get(reach)!.add(name);
        if (cssRules) visit(cssRules, selector);
        if (styleSheet) visit(rulesOf(styleSheet), selector);
      }
    };
    visit(rulesOf(sheet), '');
    return Object.fromEntries([...found].map(([reach, names]) => [reach, this.namesOf(names)])) as Record<Reach, Names>;
  }
}
