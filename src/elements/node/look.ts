import type { SceneNode } from '../../core/scene/items.js';
import { laneHeaderFillOf } from '../../core/scene/lane-drawing.js';
import {
  ownRadiusOf,
  paintOf,
  textStyleOf,
  type NodeInput,
  type Paint,
  type TextStyle,
} from '../../core/scene/node-style.js';
import { layOutText, outsideWidthOf, textAreaOf } from '../../core/scene/node-text.js';
import { isLane } from '../../core/scene/pool-headers.js';
import { dashesOf } from '../../core/scene/routes.js';
import type { Scene } from '../../core/scene/scene.js';
import { directionOf } from '../../core/scene/text-direction.js';
import { groupHeaderOf, textStripOf } from '../../core/scene/text-header.js';
import { familyOf } from '../../core/scene/typeset.js';
import type { PageFonts } from './page-fonts.js';
import { portRowPropertiesOf } from './render-port-rows.js';
import { tablePropertiesOf } from './render-table.js';

// Plays a node's drawing on its element, as custom properties and states that `styles.ts` reads.

/** What is in a node's shadow root besides its shape. */
export interface Words {
  label?: string;
  description?: string;
  /** It is empty while the icons are on their way. */
  iconPath?: string;
  href?: string;
  /** The whole text, where only part of it fits. */
  tooltip?: string;
  /** They are in a header, or upright, and so apart from the content. */
  isInHeader?: boolean;
}

export interface Look {
  /** An empty one is left to the style sheet, and so to the page's own CSS. */
  properties: Record<string, string>;
  states: Record<string, boolean>;
  words: Words;
  /** If its text was fitted to a given size: the fonts that this took it to have. */
  fittedFonts: PageFonts | undefined;
}

const ALIGN_CONTENT = { top: 'start', middle: 'safe center', bottom: 'safe end' };
const pixels = (...lengths: number[]): string => lengths.map((length) => `${length}px`).join(' ');

function propertiesOf(paint: Paint, style: TextStyle): Record<string, string> {
  const { label, padding, align, verticalAlign, shift } = style;
  return {
    '--_tint': paint.tint ?? '',
    '--_own-fill': paint.fill,
    '--_own-border': paint.borderColor,
    '--_border-width': pixels(paint.borderWidth),
    '--_border-style': paint.stroke ?? 'solid',
    '--_dashes': dashesOf({ stroke: paint.stroke, width: paint.borderWidth }).join(' '),
    opacity: String(paint.opacity),
    '--_text': paint.textColor,
    '--_muted': paint.mutedColor,
    '--_size': pixels(label.size),
    '--_line': pixels(label.height),
    '--_weight': String(label.weight),
    '--_slant': label.isItalic ? 'italic' : '',
    '--_align': align,
    '--_decoration': style.decoration ?? '',
    '--_shift-x': pixels(shift.x),
    '--_shift-y': pixels(shift.y),
    '--_vertical': style.wrap ? ALIGN_CONTENT[verticalAlign].replace('safe', 'unsafe') : ALIGN_CONTENT[verticalAlign],
    '--_padding': pixels(padding.vertical, padding.right, padding.vertical, padding.left),
  };
}

/** A node's look, in all that it differs from a bare card. */
export function lookOf(scene: Scene, node: SceneNode, input: NodeInput, fonts?: PageFonts): Look {
  const { environment } = scene;
  const { label, description } = input.record;
  const { width, height } = node.knownSize;
  const { laneHeader, portRows } = node;
  const [strip, groupHeader] = [textStripOf(node), groupHeaderOf(node)];
  const [paint, style] = [paintOf(input, environment), textStyleOf(input, environment)];
  const card = { record: { id: node.id }, hasContent: true };
  const usual = propertiesOf(paintOf(card, environment), textStyleOf(card, environment));
  const own = propertiesOf(paint, style);
  for (const name in own) if (own[name] === usual[name]) own[name] = '';

  // A node with no size makes room for its text, and the page's own HTML is the page's to fit.
  const hasLimit =
    (width ?? height) !== undefined &&
    !!(label ?? description) &&
    (!input.hasContent || !!strip) &&
    !style.side &&
    !style.wrap;
  const layout = hasLimit ? layOutText(input, { ...style, ...fonts }, textAreaOf(node), environment) : undefined;
  const mostLines = height === undefined ? undefined : layout?.mostLines;
  const isLimited = !!mostLines && Number.isFinite(mostLines.label);
  const hasSymbols = (style.icon ?? style.href) !== undefined;
  const giving = (name: 'left' | 'vertical'): string =>
    layout && layout.padding[name] < style.padding[name] ? pixels(layout.padding[name]) : '';
  const family = familyOf(style.label, environment.fontFamily);
  const hasOwnSize = input.record.descriptionSize !== undefined;
  const isMiddle = !!mostLines && style.verticalAlign === 'middle';
  return {
    fittedFonts: layout && {
      label: { ...style.label, family },
      description: { ...style.description, family },
      ...fonts,
    },
    properties: {
      ...own,
      ...tablePropertiesOf(node.table, paint),
      ...(portRows && portRowPropertiesOf(portRows, paint)),
      ...(strip && {
        '--_header': pixels(strip.size),
        '--_header-fill': (laneHeader ?? groupHeader) ? laneHeaderFillOf(input, paint) : 'none',
      }),
      '--_outside': style.side && style.isPadded ? pixels(outsideWidthOf(style, node.width)) : '',
      '--_description-size': hasOwnSize ? pixels(style.description.size) : '',
      '--_description-line': hasOwnSize ? pixels(style.description.height) : '',
      '--_header-length': strip ? pixels(textAreaOf(node).width) : '',
      '--_radius': laneHeader || ownRadiusOf(node.record) === undefined ? '' : pixels(paint.radius),
      '--_family': style.label.family ? family : '',
      '--_vertical': isMiddle ? 'unsafe center' : own['--_vertical']!,
      '--_inline': width === undefined ? '' : giving('left'),
      '--_block': isMiddle ? '0px' : height === undefined ? '' : giving('vertical'),
      '--_label-lines': isLimited ? String(mostLines.label) : '',
      '--_description-lines': isLimited ? String(mostLines.description) : '',
      '--_direction': hasSymbols ? directionOf(label || description || '') : '',
    },
    states: {
      exact: paint.isExact,
      drawing: !!node.outline?.drawing,
      limited: isLimited,
      cut: !!layout?.isCut,
      'label-only': isLimited && !!description && !mostLines.description,
      header: style.isHeader,
      table: !!node.table,
      'port-rows': !!portRows,
      filled: !!portRows && !!input.hasContent,
      pool: !!laneHeader && !isLane(node),
      lane: isLane(node),
      upright: strip?.side === 'left',
      headed: !!groupHeader?.size,
      padded: style.isPadded,
      overflowing: !!style.wrap,
      unwrapped: style.wrap === 'none',
      symbols: hasSymbols,
      'inline-given': width !== undefined && !!giving('left'),
      'block-given': isMiddle || (height !== undefined && !!giving('vertical')),
    },
    words: {
      label,
      description,
      iconPath: style.icon && (environment.iconPathOf?.(style.icon) ?? ''),
      href: style.href,
      isInHeader: !!strip,
      tooltip: layout?.isCut ? [label, description].filter(Boolean).join('\n') : undefined,
    },
  };
}
