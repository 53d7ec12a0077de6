import type { Box } from '../../core/geometry/box.js';
import type { Line } from '../../core/geometry/lines.js';
import type { Direction } from '../../core/geometry/sides.js';
import type { EdgeRecord, Strategy } from '../../core/model/records.js';
import type { TypeColors } from '../../core/scene/type-palette.js';
import { fromAttribute } from '../../core/view/attributes.js';
import type { SelectMode, WheelMode } from '../../core/view/host.js';
import type { Messages } from '../../core/view/messages.js';
import type { CanvasLayout } from '../../core/view/options/layout.js';
import type { Sheet } from '../../core/view/options/sheet.js';
import type { EdgeTools, NodeTools } from '../../core/view/options/tools.js';
import { BaseElement } from '../base.js';
import type { PersistScope, PersistStore } from '../../core/view/options/persist.js';
import { OPTION_ATTRIBUTES, OPTION_NAMES, OPTIONS } from './options.js';
import type { CanvasServices } from './services.js';

/** A browser goes by whether these attributes are there, whatever they say, and with either it validates nothing. */
const FORM_FLAGS = ['disabled', 'readonly'];

/** The half of `<flow-canvas>` that is its options, each a property and most an attribute too. */
export abstract class CanvasSettings extends BaseElement {
  /** @internal */
  static observedAttributes = [...OPTION_ATTRIBUTES.keys(), 'aria-label'];

  static {
    for (const name of OPTION_NAMES) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: CanvasSettings): unknown {
          return this.services.options[name];
        },
        set(this: CanvasSettings, value: unknown): void {
          this.services.setOption(name, value, true);
          if (FORM_FLAGS.includes(name) && !this.services.options[name]) this.removeAttribute(name);
        },
      });
    }
  }

  /**
   * The app owns the data: `flow-change` is a request, and the kit leaves the app's elements alone.
   * @attr controlled
   */
  declare controlled: boolean;
  /**
   * People can look and select, but not edit. Code still can.
   * @attr readonly
   */
  declare readonly: boolean;
  /**
   * People can do nothing with it, and a form does not post it.
   * @attr disabled
   */
  declare disabled: boolean;
  /**
   * Fits the diagram in the view, and keeps it fitted until the view is first moved.
   * @attr fit
   */
  declare fit: boolean;
  /**
   * The furthest that the view zooms out. Default: `0.01`.
   * @attr min-zoom
   */
  declare minZoom: number;
  /**
   * The furthest that the view zooms in. Default: `4`.
   * @attr max-zoom
   */
  declare maxZoom: number;
  /**
   * The way the diagram flows, which decides the sides of its ports: `right`, `down`, `left` or `up`. Default: `right`.
   * @attr direction
   */
  declare direction: Direction;
  /**
   * The line of edges that name none: `bezier`, `straight`, `step`, `smoothstep` or `avoid`. Default: `bezier`.
   * @attr line
   */
  declare line: Line;
  /**
   * Lays out the nodes that have no position: an algorithm's name, or as JSON the options of `layOut`, and `live`.
   * @attr layout
   */
  declare layout: CanvasLayout | undefined;
  /**
   * Fields that every edge has unless it, or its type, says otherwise. `anchor` and `connectionPoint` go for both ends.
   * @attr edge-defaults
   */
  declare edgeDefaults: (Partial<EdgeRecord> & { anchor?: Strategy; connectionPoint?: Strategy }) | undefined;
  /**
   * Ports and edges take their colour from `dataType`. An object gives CSS colours by type, over the built-in palette.
   * @attr type-colors
   */
  declare typeColors: TypeColors;
  /**
   * The tools on a selected edge, as names or as JSON with their options. Default: `ends waypoints segments labels editor remove`.
   * @attr edge-tools
   */
  declare edgeTools: EdgeTools | undefined;
  /**
   * What else a dragged end may be dropped on, besides ports and nodes: `canvas`, `edge`, or both with a space between.
   * @attr drop-on
   */
  declare dropOn: string;
  /**
   * A node with no edges that is dropped on an edge is put into it.
   * @attr splice
   */
  declare splice: boolean;
  /**
   * Deleting or cutting a node joins the nodes before it to those after it, where their ports fit.
   * @attr rejoin
   */
  declare rejoin: boolean;
  /**
   * The handles on a selected node, as names or as JSON with their options: `resize`, `rotate`, `move`, `remove`. Default: none.
   * @attr node-tools
   */
  declare nodeTools: NodeTools | undefined;
  /**
   * Dragged and resized nodes line up with others, and keep equal gaps.
   * @attr guides
   */
  declare guides: boolean;
  /**
   * How near a guide snaps, in screen pixels. Default: `6`.
   * @attr guide-range
   */
  declare guideRange: number;
  /**
   * How near a connection snaps to a port, in screen pixels. Default: `28`.
   * @attr connect-range
   */
  declare connectRange: number;
  /**
   * How much a notch of the wheel zooms in. Below 1, the wheel works the other way. Default: `1.15`.
   * @attr wheel-factor
   */
  declare wheelFactor: number;
  /**
   * What a rubber band selects, `touching` or `enclosed`; or `single` for one item at a time; or `none`. Default: `touching`.
   * @attr select-mode
   */
  declare selectMode: SelectMode;
  /**
   * What pans in a drag: the buttons `left`, `middle` and `right`, and the keys `space`, `alt`, `ctrl`, `meta` and `shift`, alone or joined by `+`. Default: `left middle space`.
   * @attr pan-on
   */
  declare panOn: string;
  /**
   * The keys with which a drag on the ground is a rubber band that adds to the selection, as for `pan-on`. Default: `shift`.
   * @attr select-on
   */
  declare selectOn: string;
  /**
   * The keys with which a click adds to the selection or takes from it, as for `pan-on`. Default: `shift ctrl meta`.
   * @attr toggle-on
   */
  declare toggleOn: string;
  /**
   * The keys with which the wheel zooms, as for `pan-on`. Ctrl always does, since browsers report a pinch so. Default: `meta`.
   * @attr zoom-on
   */
  declare zoomOn: string;
  /**
   * How far a mouse moves before a press is a drag, in pixels. A finger or a pen moves at least 8. Default: `3`.
   * @attr drag-threshold
   */
  declare dragThreshold: number;
  /**
   * Keeps the view on the `content`, or on a box. Default: the `sheet`, if there is one.
   * @attr pan-bounds
   */
  declare panBounds: 'content' | Box | undefined;
  /**
   * A sheet of paper under the diagram: its `width` and `height`, and with `grow`, as many such pages as the nodes need.
   * @attr sheet
   */
  declare sheet: Sheet | undefined;
  /**
   * Shows scrollbars over the `pan-bounds`, the `sheet` or the content.
   * @attr scrollbars
   */
  declare scrollbars: boolean;
  /**
   * The grid step that dragged and nudged nodes keep to. Zero is no grid.
   * @attr snap
   */
  declare snap: number;
  /**
   * Any of `no-self-loops`, `no-duplicates` and `no-cycles`, with spaces between.
   * @attr rules
   */
  declare rules: string;
  /**
   * How many steps can be undone. Default: `100`.
   * @attr history-limit
   */
  declare historyLimit: number;
  /**
   * What a plain wheel does: `auto` (zooms once the canvas has the focus), `zoom`, `pan`, `sideways` (pans left and right; up and down, it scrolls the page, as a finger and the keys do) or `none`. Default: `auto`.
   * @attr wheel
   */
  declare wheel: WheelMode;
  /**
   * `light`, `dark`, `auto` to follow the system, or one of the kit's named themes. Default: the page's `color-scheme`.
   * @attr theme
   */
  declare theme: string | undefined;
  /**
   * The address of a JSON file to load. Whatever is loaded later wins.
   * @attr src
   */
  declare src: string | undefined;
  /**
   * Which page of a `src` in another format to load: its name, or `all`. It counts for the next load. Default: the first, and in `<flow-editor>` all.
   * @attr src-page
   */
  declare srcPage: string | undefined;
  /**
   * For a diagram in markup: the first page's name, or as JSON its `label` and the `id` by which links find it. It is the document's `meta.firstPage`.
   * @attr first-page
   */
  declare firstPage: string | { id?: string; label?: string } | undefined;
  /**
   * The name under which a form posts `value`.
   * @attr name
   */
  declare name: string | undefined;
  /**
   * A form is not valid until the diagram has a node.
   * @attr required
   */
  declare required: boolean;
  /**
   * A key under which to keep the diagram in the browser. What is stored there replaces the starting diagram, and tabs with one key follow each other.
   * @attr persist
   */
  declare persist: string | undefined;
  /**
   * What `persist` keeps: the `diagram`, or only the nodes' `positions` and the view. Default: `diagram`.
   * @attr persist-scope
   */
  declare persistScope: PersistScope;
  /** Where `persist` keeps it, in place of the browser's storage. */
  declare persistStore: PersistStore | undefined;
  /**
   * The name of the extension's tool that a press uses. Default: none, which is the usual pointer.
   * @attr tool
   */
  declare tool: string | undefined;
  /**
   * The id of the page or the subgraph on show, or `undefined` for the first page. One that is set before the document arrives is shown once it has.
   * @attr scope
   */
  declare scope: string | undefined;
  /** Wording to use in place of the kit's own. */
  declare messages: Partial<Messages>;

  /** @internal */
  abstract readonly services: CanvasServices;

  /** @internal */
  attributeChangedCallback(attribute: string, _before: string | null, text: string | null): void {
    if (text === 'false' && FORM_FLAGS.includes(attribute)) return this.removeAttribute(attribute);
    if (attribute === 'name' && text === null && this.services.form.isDelegated) return;
    const name = OPTION_ATTRIBUTES.get(attribute);
    if (name) this.services.setOption(name, fromAttribute(OPTIONS[name][0], text), false);
    else this.services.applySettings();
  }
}
