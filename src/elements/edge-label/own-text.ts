/** Text in these is theirs, and not the label's. */
const CONTROLS =
  'a, button, label, select, textarea, script, style, [contenteditable], [role=button], [data-flow-ignore]';

function textsIn(parent: Node): Text[] {
  return [...parent.childNodes].flatMap((child) => {
    if (child.nodeType === child.TEXT_NODE) return child.nodeValue!.trim() ? [child as Text] : [];
    return child.nodeType === child.ELEMENT_NODE && !(child as Element).matches(CONTROLS) ? textsIn(child) : [];
  });
}

/**
 * The one piece of text in an HTML label, which the document can replace. The page still owns the label,
 * so text that it writes there later stands until the document's changes again.
 */
export class OwnText {
  private replaced: { node: Text; original: string; text: string } | undefined;

  constructor(private readonly label: Element) {}

  get value(): string | undefined {
    return this.node?.data.trim();
  }

  /** Shows this text, or with none, the page's own again. */
  show(text: string | undefined): void {
    const { replaced } = this;
    if (text === replaced?.text) return;
    if (replaced && replaced.node.data.trim() === replaced.text.trim()) replaced.node.data = replaced.original;
    this.replaced = undefined;
    const { node } = this;
    if (!node || !text?.trim()) return;
    this.replaced = { node, original: node.data, text };
    // The spaces round it part it from its neighbours.
    node.data = node.data.replace(node.data.trim(), () => text);
  }

  private get node(): Text | undefined {
    const texts = textsIn(this.label);
    return texts.length === 1 ? texts[0] : undefined;
  }
}
