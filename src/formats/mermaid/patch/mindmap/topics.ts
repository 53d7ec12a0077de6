import { strategyName, type NodeRecord } from '../../../../core/model/records.js';
import { isIconName } from '../../../../core/scene/icon-names.js';
import type { Notes } from '../../../common/notes.js';
import { wordsOf } from '../../../common/outline.js';
import { withRows } from '../../../common/tables.js';
import type { Decoration, Topic } from '../../mindmap/parse.js';
import { SHAPES } from '../../mindmap/read.js';
import { iconInText } from '../../shared/icons.js';
import { escaped } from '../../shared/text.js';

const CLOSINGS: Readonly<Record<string, string>> = { '((': '))', '))': '((', '{{': '}}', '[': ']', '(': ')', ')': '(' };

const wordsIn = (node: NodeRecord): string => withRows(wordsOf(node), node);

/** A plain box is the one with round corners. */
function bracketOf({ id, shape }: NodeRecord, notes?: Notes): string {
  const name = strategyName(shape) ?? 'rectangle';
  if (name === 'rectangle') return typeof shape === 'object' && shape.radius === 0 ? '[' : '(';
  const bracket = Object.keys(SHAPES).find((each) => strategyName(SHAPES[each]) === name);
  if (bracket === undefined) notes?.add('A shape that mind maps do not have is written as a box', id);
  return bracket ?? '(';
}

/** The statement of a topic. `old` is how the text has it, if it does. */
export function topicFor(node: NodeRecord, name: string, notes: Notes, old?: [NodeRecord, Topic, string]): string {
  const [words, bracket] = [wordsIn(node), bracketOf(node, notes)];
  const [was, topic, written = ''] = old ?? [];
  const isSame = !!was && wordsIn(was) === words;
  if (isSame && bracketOf(was) === bracket) return written;
  const label = isSame ? topic!.text : escaped(words) || '#32;';
  const coded = (sign: string): string => `#${sign.charCodeAt(0)};`;
  if (!bracket)
    return label.replace(/[()[\]{}]|:(?=:)|^(?:m(?=indmap)|a(?=cc(?:Title|Descr)))/gi, coded).replaceAll('\n', '<br>');
  const hasQuotes = /[()[\]{}]/.test(label) || /^[^"]*[[({)]\s*"/.test(written);
  const id = topic?.bracket ? (topic.id ?? '') : name;
  return id + bracket + (hasQuotes ? `"${label}"` : label) + CLOSINGS[bracket]!;
}

/** The statements that give a topic its icon and its classes. */
export function decorationsOf(node: NodeRecord): Record<Decoration['type'], string | undefined> {
  const classes = node.class?.match(/[\w-]+/g)?.join(' ');
  return {
    icon: isIconName(node.icon) ? `::icon(${iconInText(node.icon).replace(':', ' ')})` : undefined,
    classes: classes && `:::${classes}`,
  };
}
