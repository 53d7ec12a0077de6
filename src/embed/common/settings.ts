/** What an embed's `data-flow-*` attributes say. Anybody who can write content can write these. */
export interface EmbedSettings {
  src?: string;
  /** The diagram itself, as text in any format. */
  diagram?: string;
  format?: string;
  /** The address of an earlier version. */
  compare?: string;
  /** In pixels. */
  height?: number;
  view?: string;
  theme?: string;
  layout?: string;
  direction?: string;
  line?: string;
  label?: string;
  widgets?: string[];
}

const TEXTS = ['src', 'diagram', 'format', 'compare', 'view', 'theme', 'layout', 'direction', 'line', 'label'] as const;

export function settingsOf(embed: Element): EmbedSettings {
  const valueOf = (name: string): string | undefined => embed.getAttribute(`data-flow-${name}`) ?? undefined;
  const height = Number(valueOf('height'));
  return {
    ...Object.fromEntries(TEXTS.map((name) => [name, valueOf(name) || undefined])),
    height: height > 0 ? height : undefined,
    widgets: valueOf('widgets')?.split(/\s+/).filter(Boolean),
  };
}
