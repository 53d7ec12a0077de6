import type { Direction } from '../../../../core/geometry/sides.js';
import { layoutHintOf } from '../../../../core/model/layout-hint.js';
import type { Diagram, NodeRecord } from '../../../../core/model/records.js';
import { ownDirectionOf } from '../../../../core/model/structure.js';
import { isIconName, type IconName } from '../../../../core/scene/icon-names.js';
import type { Notes } from '../../../common/notes.js';
import { joinedEdges, outlineOf, type Branch, type JoinedEdge } from '../../../common/outline.js';
import { arrowOf, linksFor } from '../../flowchart/arrows.js';
import { classesOf, labelOfLink, wordsIn, writtenShapeOf } from '../../flowchart/write.js';
import { clickLine, linkStyleLine, styleListOf } from '../../shared/style-lines.js';
import type { Look } from '../text/looks.js';

// What a flowchart can say of a diagram. Two diagrams that have the same form need no change to the text.

export interface NodeForm extends Look {
  parent: string | undefined;
  /** Mermaid's name for it. A group has none. */
  shape: string | undefined;
  words: string;
  icon: IconName | undefined;
  direction: Direction | undefined;
  isCollapsed: boolean;
}

export interface LinkForm extends Look {
  from: string;
  to: string;
  arrow: string;
  words: string;
  isAnimated: boolean;
  edge: JoinedEdge;
}

export interface Form {
  direction: Direction | undefined;
  /** By the name in the text. Each comes after its parent. */
  nodes: Map<string, NodeForm>;
  links: LinkForm[];
}

/** The list in a `linkStyle` command. */
const listIn = ([line = '']: string[]): string => line.replace(/^\S+ \S+ /, '');

function nodeFormOf(node: NodeRecord, name: string, isGroup: boolean, notes: Notes): Omit<NodeForm, 'parent'> {
  const words = wordsIn(node, isGroup);
  if (isGroup && node.href) notes.add("Not written: a group's link", node.id);
  return {
    owner: node.id,
    shape: isGroup ? undefined : writtenShapeOf(node, words, notes),
    words,
    icon: isIconName(node.icon) ? node.icon : undefined,
    direction: isGroup ? ownDirectionOf(node) : undefined,
    isCollapsed: isGroup && !!node.collapsed,
    style: styleListOf(node, notes),
    classes: classesOf(node),
    click: isGroup ? undefined : clickLine(node, name, notes)[0],
  };
}

export function formOf(diagram: Diagram, notes: Notes, nameOf = (id: string): string => id): Form {
  const nodes = new Map<string, NodeForm>();
  const visit = ({ node, children }: Branch, parent?: string): void => {
    const name = nameOf(node.id);
    nodes.set(name, Object.assign(nodeFormOf(node, name, !!node.group || children.length > 0, notes), { parent }));
    for (const child of children) visit(child, name);
  };
  for (const branch of outlineOf(diagram)) visit(branch);
  const links = joinedEdges(diagram, notes)
    .flatMap((edge) => linksFor(edge, notes))
    .map((edge): LinkForm => ({
      owner: edge.id,
      from: nameOf(edge.source),
      to: nameOf(edge.target),
      arrow: arrowOf(edge)[0],
      words: labelOfLink(edge, notes) ?? '',
      // This has what the arrow says too, since an author may have said that in either place.
      style: edge.hidden ? '' : listIn(linkStyleLine(edge, 0, {}, notes)),
      classes: classesOf(edge),
      isAnimated: !!edge.animated,
      edge,
    }));
  return { direction: layoutHintOf(diagram.meta ?? {})?.direction, nodes, links };
}
