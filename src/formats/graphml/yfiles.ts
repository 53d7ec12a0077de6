import type { Box } from '../../core/geometry/box.js';
import type { Waypoint } from '../../core/model/records.js';
import { pointOf } from '../common/loose.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed, nameOf } from './document.js';
import { partsOf } from './keys.js';
import { boxIn, textIn } from './yed-labels.js';

// yEd Live and the newer yFiles write another form than yEd does. Its places and its text are read, but not its styles.

const listed = (element: XmlElement, name: string): XmlElement[] =>
  partsOf(element).flatMap((part) => childrenNamed(part, name));

export function yfilesBoxOf(node: XmlElement): Box | undefined {
  return boxIn(
    partsOf(node).find((part) => nameOf(part) === 'RectD'),
    ['X', 'Y', 'Width', 'Height'],
  );
}

export function yfilesTextOf(element: XmlElement): string | undefined {
  const texts = listed(element, 'Label').map((label) => label.attributes.Text ?? textIn(childAt(label, 'Label.Text')));
  return texts.filter(Boolean).join('\n') || undefined;
}

export function yfilesBendsOf(edge: XmlElement): Waypoint[] {
  return listed(edge, 'Bend').flatMap(({ attributes }) => pointOf(attributes.Location?.split(',')) ?? []);
}
