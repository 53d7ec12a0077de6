import type { NodeRecord, Strategy } from '../../core/model/records.js';
import type { Budget } from '../common/budget.js';
import type { Draft } from '../common/draft.js';
import { lookUp } from '../common/loose.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed, nameOf } from './document.js';
import { partsOf } from './keys.js';

const sharp = (name: string): { name: string; radius: 0 } => ({ name, radius: 0 });
const BOX = sharp('rectangle');
const ROUND_BOX = { name: 'rectangle', radius: 6 };
const flipped = (name: string, flip: 'flipX' | 'flipY'): Strategy => ({ name, [flip]: true });

/** By the `type` of a `<Shape>`, or by a configuration less `com.yworks.`, in lower case. */
const SHAPES: Readonly<Record<string, Strategy>> = {
  rectangle: BOX,
  rectangle3d: BOX,
  roundrectangle: ROUND_BOX,
  ellipse: 'ellipse',
  diamond: sharp('decision'),
  hexagon: sharp('hexagon'),
  parallelogram: sharp('parallelogram'),
  parallelogram2: { ...sharp('parallelogram'), flipX: true },
  octagon: 'general.octagon',
  triangle: 'general.triangle',
  triangle2: flipped('general.triangle', 'flipY'),
  trapezoid: 'general.trapezoid',
  trapezoid2: flipped('general.trapezoid', 'flipY'),
  star5: 'general.star',
  star6: { name: 'general.star', points: 6 },
  star8: { name: 'general.star', points: 8 },
  fatarrow: 'general.step',
  fatarrow2: flipped('general.step', 'flipX'),
  'flowchart.start1': 'ellipse',
  'flowchart.start2': 'circle',
  'flowchart.terminator': 'pill',
  'flowchart.process': BOX,
  'flowchart.predefinedprocess': 'flowchart.subroutine',
  'flowchart.decision': sharp('decision'),
  'flowchart.looplimit': 'flowchart.loopLimit',
  'flowchart.looplimitend': flipped('flowchart.loopLimit', 'flipY'),
  'flowchart.document': 'flowchart.document',
  'flowchart.data': sharp('parallelogram'),
  'flowchart.directdata': 'flowchart.directData',
  'flowchart.storeddata': 'flowchart.storedData',
  'flowchart.sequentialdata': 'flowchart.sequentialData',
  'flowchart.database': 'database',
  'flowchart.internalstorage': 'flowchart.internalStorage',
  'flowchart.manualinput': 'flowchart.manualInput',
  'flowchart.card': 'flowchart.card',
  'flowchart.papertype': 'flowchart.tape',
  'flowchart.cloud': 'cloud',
  'flowchart.delay': 'flowchart.delay',
  'flowchart.display': 'flowchart.display',
  'flowchart.manualoperation': 'flowchart.manualOperation',
  'flowchart.preparation': sharp('hexagon'),
  'flowchart.onpagereference': 'circle',
  'flowchart.offpagereference': 'flowchart.offPage',
  'flowchart.usermessage': { name: 'flowchart.offPage', turn: 270 },
  'flowchart.networkmessage': 'general.flag',
  'flowchart.annotation': 'flowchart.annotation',
  'entityrelationship.big_entity': ROUND_BOX,
  'entityrelationship.small_entity': BOX,
  'entityrelationship.relationship': sharp('decision'),
  'entityrelationship.attribute': 'ellipse',
  'bpmn.activity': ROUND_BOX,
  'bpmn.event': 'ellipse',
  'bpmn.gateway': sharp('decision'),
  'bpmn.conversation': sharp('hexagon'),
};

/** What the ER palette's weak entities and many-valued attributes are. */
const DOUBLED: Readonly<Record<string, Strategy>> = {
  'entityrelationship.small_entity': 'er.weakEntity',
  'entityrelationship.attribute': 'er.multivalued',
  'entityrelationship.relationship': 'er.identifying',
};

/** The value of the style property whose name ends so. */
export function propertyOf(realizer: XmlElement, ending: string): string | undefined {
  const properties = childrenNamed(childAt(realizer, 'StyleProperties'), 'Property');
  return properties.find(({ attributes }) => attributes.name?.endsWith(ending))?.attributes.value;
}

/** Gives yEd's nodes their shapes, and the pictures that the file holds. */
export class YedShapes {
  private readonly resources = new Map<string | undefined, XmlElement>();
  private readonly addresses = new Map<XmlElement, string | undefined>();

  constructor(
    root: XmlElement,
    private readonly budget: Budget,
  ) {
    for (const resource of partsOf(root).flatMap((part) => childrenNamed(part, 'Resource')))
      this.resources.set(resource.attributes.id, resource);
  }

  shapeOf(id: string, realizer: XmlElement, draft: Draft): Partial<NodeRecord> {
    const kind = nameOf(realizer);
    if (kind === 'SVGNode' || kind === 'ImageNode') return this.pictureOf(id, realizer, draft);
    if (kind === 'UMLNoteNode') return { shape: 'note' };
    const given = childAt(realizer, 'Shape')?.attributes.type ?? realizer.attributes.configuration ?? 'rectangle';
    const name = given.toLowerCase().replace(/^com\.yworks\.|\.?withshadow$/g, '');
    if (/^(bevelnode|shinyplatenode|demogroup|panelnode|yed_table_node|bpmn\.pool)/.test(name))
      return { shape: kind === 'TableNode' ? BOX : ROUND_BOX };
    const isDoubled = propertyOf(realizer, 'doubleBorder') === 'true';
    const shape = (isDoubled ? lookUp(DOUBLED, name) : undefined) ?? lookUp(SHAPES, name);
    if (!shape) draft.lose(`the shape ${name}, which is drawn as a box`, id);
    else if (name.startsWith('bpmn.')) draft.lose('the symbol in a BPMN shape', id);
    return { shape: shape ?? BOX };
  }

  private pictureOf(id: string, realizer: XmlElement, draft: Draft): Partial<NodeRecord> {
    const content = childAt(realizer, 'SVGModel', 'SVGContent') ?? childAt(realizer, 'Image');
    const resource = this.resources.get(content?.attributes.refid);
    if (resource && !this.addresses.has(resource)) this.addresses.set(resource, addressOf(resource));
    const src = this.addresses.get(resource!);
    if (src) {
      this.budget.addCopies(src.length);
      return { shape: { name: 'image', src }, fill: 'none', borderWidth: 0 };
    }
    draft.lose('a picture that is not in the file', id);
    return { shape: 'general.placeholder', fill: undefined };
  }
}

/** A resource is the text of an SVG picture, or a PNG in base 64. */
function addressOf({ text }: XmlElement): string | undefined {
  // Half of a surrogate pair cannot be encoded.
  if (text.includes('<svg')) return `data:image/svg+xml,${encodeURIComponent(text.trim().replace(/\p{Cs}/gu, ''))}`;
  const digits = text.replace(/\s+/g, '');
  return digits.startsWith('iVBOR') ? `data:image/png;base64,${digits}` : undefined;
}
