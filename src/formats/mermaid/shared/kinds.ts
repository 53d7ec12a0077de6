/** The kinds of Mermaid diagram that can be read. `meta.mermaid` has the one that a document was read from. */
export type Kind = 'flowchart' | 'mindmap' | 'state' | 'class' | 'er';

const KINDS: readonly [keyword: RegExp, kind: Kind][] = [
  [/^(flowchart(-elk)?|graph)$/i, 'flowchart'],
  [/^mindmap$/i, 'mindmap'],
  [/^stateDiagram(-v2)?$/i, 'state'],
  [/^classDiagram(-v2)?$/i, 'class'],
  [/^erDiagram$/i, 'er'],
];

/** By the keyword, less any `-beta`. */
const OTHERS = new Map(
  Object.entries({
    architecture: 'architecture diagram',
    block: 'block diagram',
    cynefin: 'Cynefin diagram',
    eventmodeling: 'event model',
    gantt: 'Gantt chart',
    gitGraph: 'Git graph',
    info: 'version note',
    ishikawa: 'Ishikawa diagram',
    journey: 'user journey',
    kanban: 'kanban board',
    packet: 'packet diagram',
    pie: 'pie chart',
    quadrantChart: 'quadrant chart',
    radar: 'radar chart',
    requirement: 'requirement diagram',
    requirementDiagram: 'requirement diagram',
    sankey: 'Sankey diagram',
    sequenceDiagram: 'sequence diagram',
    swimlane: 'swimlane diagram',
    timeline: 'timeline',
    treemap: 'treemap',
    treeView: 'tree view',
    venn: 'Venn diagram',
    wardley: 'Wardley map',
    xychart: 'XY chart',
    zenuml: 'ZenUML sequence diagram',
  }),
);

export function kindOf(keyword: string): Kind | undefined {
  return KINDS.find(([pattern]) => pattern.test(keyword))?.[1];
}

/** What a kind that cannot be read is called. One that is newer than this list goes by its keyword. */
export function nameOfOtherKind(keyword: string): string | undefined {
  if (keyword.startsWith('C4')) return 'C4 diagram';
  if (keyword.startsWith('railroad')) return 'railroad diagram';
  const stem = keyword.replace(/-beta$/, '');
  return OTHERS.get(stem) ?? (/(Diagram|-beta)$/.test(keyword) ? `diagram of the kind "${keyword}"` : undefined);
}
