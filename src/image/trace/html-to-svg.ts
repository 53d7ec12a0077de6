import { element } from '../../formats/common/markup.js';
import { copyBox, inflate, overlaps, type Box, type Point } from '../../core/geometry/box.js';
import { quote } from '../../core/model/errors.js';
import { isSafeLink } from '../../core/model/links.js';
import type { SceneItem } from '../../core/scene/items.js';
import type { Camera } from '../../core/view/camera.js';
import { holdsContent } from '../../core/view/dom-tree.js';
import { renderedChildren } from '../../core/view/reach.js';
import { InlineSvg, type InlineSvgServices } from '../inline-svg.js';
import type { PagePaints } from '../page-paints.js';
import { stillOf } from '../resources.js';
import type { Appearance } from '../svg-picture.js';
import { borderOf, clipped, groundOf, insideOf, roundedBoxOf, shadowsOf } from './boxes.js';
import { drawControl } from './controls.js';
import { drawMarker, drawPseudo } from './generated.js';
import { Space } from './space.js';
import { drawText, isRightToLeft, runsOf, shortened } from './text.js';

/** A bitmap's pixels for each of the diagram's. */
const DENSITY = 2;
const FITS: Readonly<Record<string, string>> = { cover: 'xMidYMid slice', fill: 'none' };

/** What an element's ancestors mean for it. */
interface Setting {
  space: Space;
  /** The nearest box that cuts off its content. It is known only while nothing in it is turned. */
  clip?: { box: Box; space: Space; hasEllipsis: boolean; isClamped: boolean };
  decoration?: string;
}

/** From a node's top left, or for an edge from the diagram, to the window. */
function matrixOf(item: SceneItem, camera: Camera): DOMMatrix {
  const far = 1000;
  const [origin, right, down] = [
    { x: 0, y: 0 },
    { x: far, y: 0 },
    { x: 0, y: far },
  ].map((point) => camera.diagramToClient(item.kind === 'node' ? item.toDiagram(point) : point)) as [
    Point,
    Point,
    Point,
  ];
  const axes = [right, down].flatMap(({ x, y }) => [(x - origin.x) / far, (y - origin.y) / far]);
  return new DOMMatrix([...axes, origin.x, origin.y]);
}

/** Redraws the HTML of one node or edge as plain SVG, from where the browser has put it. */
export class HtmlToSvg {
  constructor(
    private readonly host: Element,
    private readonly item: SceneItem,
    private readonly camera: Camera,
    private readonly services: InlineSvgServices & { paints: PagePaints },
  ) {}

  get appearance(): Appearance {
    const { host, item, services } = this;
    const space = new Space(matrixOf(item, this.camera));
    const style = this.styleOf(host);
    const traced = (selector: string, setting: Setting): string =>
      [...host.shadowRoot!.querySelectorAll(selector)].map((part) => this.trace(part, setting)).join('');
    if (item.kind === 'edge') return { content: traced('.label, slot:not(.label slot)', { space }) };
    const box = roundedBoxOf({ x: 0, y: 0, width: item.width, height: item.height }, style);
    const outline = host.shadowRoot!.querySelector('[part=outline]');
    const look = outline
      ? { fill: services.paints.resolve(this.styleOf(outline).fill) }
      : { fill: services.paints.resolve(style.backgroundColor), radius: box.radii[0] };
    // No browser tells where it has put an ellipsis, so such text is left to the node's drawing.
    if (host.matches(':state(cut)') && !holdsContent(host, 'flow-port')) return look;
    const content = this.inside(host, box, style, { space }, (setting) => traced('img, .body', setting));
    if (outline) return { ...look, content };
    const border = shadowsOf(box, style, services, true) + borderOf(box, style, services);
    return { ...look, content: border + this.drawPseudos(host, box, space) + content };
  }

  private styleOf(part: Element): CSSStyleDeclaration {
    return part.ownerDocument.defaultView!.getComputedStyle(part);
  }

  private isOwn(part: Element): boolean {
    const canvas = part.closest('flow-canvas');
    return !canvas || canvas === this.host.closest('flow-canvas');
  }

  private boxOf(part: Element, client: Box, space: Space): Box {
    return space.boxOf(client, () => ({ height: (part as Partial<HTMLElement>).offsetHeight ?? part.clientHeight }));
  }

  private trace(part: Element, outer: Setting): string {
    const style = this.styleOf(part);
    if (style.display === 'none' || style.opacity === '0') return '';
    // Those are drawn by themselves, unless they belong to a canvas within the node.
    if (/^flow-(node|edge)$/.test(part.localName) && this.isOwn(part)) return '';
    // A transform does nothing to a run of text.
    const isRun = style.display === 'inline' && !/^(img|svg|canvas|video)$/.test(part.localName);
    const space = isRun ? outer.space : outer.space.inside(style);
    if (space.isFlat) return '';
    const box = this.boxOf(part, part.getBoundingClientRect(), space);
    const { clip } = outer;
    // An edge's `<svg>` is a pixel in size, and its line lies outside that.
    if (clip?.space === space && box.width > 1.5 && box.height && !overlaps(clip.box, box)) return '';
    const own =
      style.visibility === 'visible' && box.width > 0 ? space.place(this.drawOwn(part, box, style, space)) : '';
    const isPassedOn = !/^inline-/.test(style.display) && !/^(absolute|fixed)$/.test(style.position);
    const decoration =
      style.textDecorationLine === 'none' ? (isPassedOn ? outer.decoration : undefined) : style.textDecorationLine;
    const content = /^(svg|select|textarea|input|progress|meter|canvas|video|iframe)$/.test(part.localName)
      ? ''
      : this.inside(part, box, style, { space, clip, decoration }, (setting) =>
          this.traceChildren(part, style, setting),
        );
    const markup = own + content;
    // The whole of a node with an `href` is a link already.
    const href =
      part.localName === 'a' && part.getRootNode() !== this.host.shadowRoot ? part.getAttribute('href') : null;
    const linked = markup && isSafeLink(href) ? element('a', { 'xlink:href': href }, markup) : markup;
    return linked && style.opacity !== '1' ? element('g', { opacity: style.opacity }, linked) : linked;
  }

  /** An element's content, cut off at its border if it has more than it shows. */
  private inside(
    part: Element,
    outer: Box,
    style: CSSStyleDeclaration,
    setting: Setting,
    draw: (setting: Setting) => string,
  ): string {
    const { space } = setting;
    if (style.overflow === 'visible' || /^(inline|contents)$/.test(style.display)) return draw(setting);
    const box = roundedBoxOf(insideOf(outer, style), style);
    const overflows = part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight;
    if (!overflows && !box.radii.some(Boolean)) return draw(setting);
    const [hasEllipsis, isClamped] = [style.textOverflow === 'ellipsis', parseInt(style.webkitLineClamp) > 0];
    const clip = { box: hasEllipsis || isClamped ? insideOf(outer, style, true) : box, space, hasEllipsis, isClamped };
    return clipped(draw({ ...setting, clip }), box, this.services, space.transform);
  }

  private traceChildren(part: Element, style: CSSStyleDeclaration, setting: Setting): string {
    // A port's dot and label are drawn from its record.
    const all = part.localName === 'flow-port' && this.isOwn(part) ? [...part.childNodes] : renderedChildren(part);
    const children = part.matches('details:not([open])') ? all.filter(({ nodeName }) => nodeName === 'SUMMARY') : all;
    const traceChild = (child: Node): string => {
      if (child.nodeType === child.ELEMENT_NODE) return this.trace(child as Element, setting);
      return child.nodeType === child.TEXT_NODE && style.visibility === 'visible'
        ? this.traceText(child, style, setting)
        : '';
    };
    return children.map(traceChild).join('');
  }

  private traceText(node: Node, style: CSSStyleDeclaration, { space, clip, decoration }: Setting): string {
    const { paints } = this.services;
    const whole = node.nodeValue!;
    const all = runsOf(node, style, space, paints);
    const runs = all.filter(
      (run) => clip?.space !== run.space || overlaps(clip.box, inflate(run, -Math.min(run.width, run.height) / 4)),
    );
    // A program that lacks the font sets a line at another width. One that is all of a centred line then stays centred.
    const isAlone = !/^(inline|contents)$/.test(style.display) && !node.parentElement?.firstElementChild;
    const isCentered = isAlone && !clip && style.textAlign === 'center' && node.parentElement?.textContent === whole;
    const drawn = runs.map((run) => {
      const paragraph = style.whiteSpace === 'normal' ? whole : whole.slice(whole.lastIndexOf('\n', run.start) + 1);
      const lettering = { style, decoration, isCentered, isRightToLeft: isRightToLeft(paragraph, style) };
      let { text } = run;
      if (clip?.space === run.space) {
        const room = lettering.isRightToLeft ? run.x + run.width - clip.box.x : clip.box.x + clip.box.width - run.x;
        const isLastShown = run === runs.at(-1) && run !== all.at(-1);
        if ((clip.hasEllipsis && run.width > room + 1) || (clip.isClamped && isLastShown))
          text = shortened(text, room, style, paints);
      }
      return run.space.place(drawText(text, run, lettering, paints));
    });
    return drawn.join('');
  }

  /** What an element shows that is not in its children. */
  private drawOwn(part: Element, box: Box, style: CSSStyleDeclaration, space: Space): string {
    const { services } = this;
    const boxOf = (each: Element): Box => this.boxOf(each, each.getBoundingClientRect(), space);
    const control = drawControl(part, { ...services, box, style }, boxOf);
    if (control !== undefined) return control;
    // A run of text has a box on each of its lines.
    const boxes =
      style.display === 'inline' ? [...part.getClientRects()].map((each) => this.boxOf(part, each, space)) : [box];
    const ground = boxes.map((each) => groundOf(roundedBoxOf(each, style), style, services)).join('');
    if (part.localName === 'svg') return ground + this.drawSvg(part, insideOf(box, style, true), style);
    if (part.matches('img, canvas, video, iframe'))
      return ground + this.drawBitmap(part, insideOf(box, style, true), style);
    return ground + drawMarker(part, box, style, services.paints) + this.drawPseudos(part, box, space);
  }

  private drawPseudos(part: Element, box: Box, space: Space): string {
    const boxOf = (client: Box): Box => this.boxOf(part, client, space);
    return (['::before', '::after'] as const)
      .map((pseudo) => drawPseudo(part, pseudo, box, boxOf, this.services))
      .join('');
  }

  private drawSvg(part: Element, box: Box, style: CSSStyleDeclaration): string {
    const attributes = {
      ...copyBox(box),
      viewBox: part.getAttribute('viewBox') ?? undefined,
      preserveAspectRatio: part.getAttribute('preserveAspectRatio') ?? undefined,
      overflow: style.overflow === 'visible' ? 'visible' : undefined,
    };
    return element('svg', attributes, new InlineSvg(part, this.services).content);
  }

  private drawBitmap(part: Element, box: Box, style: CSSStyleDeclaration): string {
    const { naturalWidth, naturalHeight, videoWidth, videoHeight, width, height } = part as HTMLImageElement &
      HTMLVideoElement;
    const ratio = (naturalWidth ?? videoWidth ?? width) / (naturalHeight ?? videoHeight ?? height);
    const fit = FITS[style.objectFit];
    const wide = fit === 'none' ? box.width : Math.max(box.width, box.height * ratio);
    const still = ratio
      ? stillOf(part, wide * DENSITY, (fit === 'none' ? box.height : wide / ratio) * DENSITY)
      : undefined;
    if (!still) {
      this.services.resources.warn(
        `An <${part.localName}> in ${quote(this.item.id)} is left out of the vector picture.`,
      );
      return '';
    }
    const image = element('image', { ...copyBox(box), preserveAspectRatio: fit, 'xlink:href': still });
    const frame = roundedBoxOf(box, style);
    return frame.radii.some(Boolean) ? clipped(image, frame, this.services) : image;
  }
}
