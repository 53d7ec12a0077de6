// Written by `npm run api` from the manifest. Do not edit.
import { Directive, Input } from '@angular/core';
import * as kit from '../common.js';
import { CANVAS_PROVIDERS, CanvasDirective } from './canvas.js';
import { ElementDirective, flag, flagOrColors } from './element.js';

/** A diagram, and its editor. */
@Directive({ selector: 'flow-canvas', exportAs: 'flowCanvas', providers: CANVAS_PROVIDERS })
export class FlowCanvas<N = unknown, E = unknown> extends CanvasDirective<kit.FlowCanvas<N, E>, N, E> {
  @Input({ transform: flag }) controlled?: kit.FlowCanvas['controlled'];
  @Input({ transform: flag }) readonly?: kit.FlowCanvas['readonly'];
  @Input({ transform: flag }) disabled?: kit.FlowCanvas['disabled'];
  @Input({ transform: flag }) fit?: kit.FlowCanvas['fit'];
  @Input() minZoom?: kit.FlowCanvas['minZoom'];
  @Input() maxZoom?: kit.FlowCanvas['maxZoom'];
  @Input() direction?: kit.FlowCanvas['direction'];
  @Input() line?: kit.FlowCanvas['line'];
  @Input() layout?: kit.FlowCanvas['layout'];
  @Input() edgeDefaults?: kit.FlowCanvas['edgeDefaults'];
  @Input({ transform: flagOrColors }) typeColors?: kit.FlowCanvas['typeColors'];
  @Input() edgeTools?: kit.FlowCanvas['edgeTools'];
  @Input() dropOn?: kit.FlowCanvas['dropOn'];
  @Input({ transform: flag }) splice?: kit.FlowCanvas['splice'];
  @Input({ transform: flag }) rejoin?: kit.FlowCanvas['rejoin'];
  @Input() nodeTools?: kit.FlowCanvas['nodeTools'];
  @Input({ transform: flag }) guides?: kit.FlowCanvas['guides'];
  @Input() guideRange?: kit.FlowCanvas['guideRange'];
  @Input() connectRange?: kit.FlowCanvas['connectRange'];
  @Input() wheelFactor?: kit.FlowCanvas['wheelFactor'];
  @Input() selectMode?: kit.FlowCanvas['selectMode'];
  @Input() panOn?: kit.FlowCanvas['panOn'];
  @Input() selectOn?: kit.FlowCanvas['selectOn'];
  @Input() toggleOn?: kit.FlowCanvas['toggleOn'];
  @Input() zoomOn?: kit.FlowCanvas['zoomOn'];
  @Input() dragThreshold?: kit.FlowCanvas['dragThreshold'];
  @Input() panBounds?: kit.FlowCanvas['panBounds'];
  @Input() sheet?: kit.FlowCanvas['sheet'];
  @Input({ transform: flag }) scrollbars?: kit.FlowCanvas['scrollbars'];
  @Input() snap?: kit.FlowCanvas['snap'];
  @Input() rules?: kit.FlowCanvas['rules'];
  @Input() historyLimit?: kit.FlowCanvas['historyLimit'];
  @Input() wheel?: kit.FlowCanvas['wheel'];
  @Input() theme?: kit.FlowCanvas['theme'];
  @Input() src?: kit.FlowCanvas['src'];
  @Input() srcPage?: kit.FlowCanvas['srcPage'];
  @Input() firstPage?: kit.FlowCanvas['firstPage'];
  @Input() name?: kit.FlowCanvas['name'];
  @Input({ transform: flag }) required?: kit.FlowCanvas['required'];
  @Input() persist?: kit.FlowCanvas['persist'];
  @Input() persistScope?: kit.FlowCanvas['persistScope'];
  @Input() persistStore?: kit.FlowCanvas['persistStore'];
  @Input() tool?: kit.FlowCanvas['tool'];
  @Input() messages?: kit.FlowCanvas['messages'];
  protected readonly spec = kit.canvas;
}

/** A node. */
@Directive({ selector: 'flow-node', exportAs: 'flowNode' })
export class FlowNode extends ElementDirective<kit.FlowNode> {
  @Input() x?: kit.FlowNode['x'];
  @Input() y?: kit.FlowNode['y'];
  @Input() width?: kit.FlowNode['width'];
  @Input() height?: kit.FlowNode['height'];
  @Input() z?: kit.FlowNode['z'];
  @Input() label?: kit.FlowNode['label'];
  @Input() description?: kit.FlowNode['description'];
  @Input() shape?: kit.FlowNode['shape'];
  @Input() rotation?: kit.FlowNode['rotation'];
  @Input() color?: kit.FlowNode['color'];
  @Input() stroke?: kit.FlowNode['stroke'];
  @Input() fontSize?: kit.FlowNode['fontSize'];
  @Input() labelPosition?: kit.FlowNode['labelPosition'];
  @Input() fill?: kit.FlowNode['fill'];
  @Input() borderColor?: kit.FlowNode['borderColor'];
  @Input() borderWidth?: kit.FlowNode['borderWidth'];
  @Input() opacity?: kit.FlowNode['opacity'];
  @Input() textColor?: kit.FlowNode['textColor'];
  @Input() textAlign?: kit.FlowNode['textAlign'];
  @Input() verticalAlign?: kit.FlowNode['verticalAlign'];
  @Input() fontWeight?: kit.FlowNode['fontWeight'];
  @Input() fontStyle?: kit.FlowNode['fontStyle'];
  @Input() fontFamily?: kit.FlowNode['fontFamily'];
  @Input() descriptionSize?: kit.FlowNode['descriptionSize'];
  @Input() textDecoration?: kit.FlowNode['textDecoration'];
  @Input() textWrap?: kit.FlowNode['textWrap'];
  @Input() textPadding?: kit.FlowNode['textPadding'];
  @Input({ transform: flag }) textUpright?: kit.FlowNode['textUpright'];
  @Input() headerFill?: kit.FlowNode['headerFill'];
  @Input() layer?: kit.FlowNode['layer'];
  @Input() icon?: kit.FlowNode['icon'];
  @Input() href?: kit.FlowNode['href'];
  @Input() parent?: kit.FlowNode['parent'];
  @Input({ transform: flag }) group?: kit.FlowNode['group'];
  @Input({ transform: flag }) collapsed?: kit.FlowNode['collapsed'];
  @Input() stack?: kit.FlowNode['stack'];
  @Input() direction?: kit.FlowNode['direction'];
  @Input() sameLayer?: kit.FlowNode['sameLayer'];
  @Input() rows?: kit.FlowNode['rows'];
  @Input() columnWidths?: kit.FlowNode['columnWidths'];
  @Input() headerSize?: kit.FlowNode['headerSize'];
  @Input({ transform: flag }) page?: kit.FlowNode['page'];
  @Input({ transform: flag }) nested?: kit.FlowNode['nested'];
  @Input() socket?: kit.FlowNode['socket'];
  @Input({ transform: flag }) definition?: kit.FlowNode['definition'];
  @Input() instanceOf?: kit.FlowNode['instanceOf'];
  @Input({ transform: flag }) reroute?: kit.FlowNode['reroute'];
  @Input({ transform: flag }) portRows?: kit.FlowNode['portRows'];
  @Input() order?: kit.FlowNode['order'];
  @Input({ transform: flag }) folded?: kit.FlowNode['folded'];
  @Input({ transform: flag }) annotation?: kit.FlowNode['annotation'];
  @Input() minimapColor?: kit.FlowNode['minimapColor'];
  @Input() padding?: kit.FlowNode['padding'];
  @Input({ transform: flag }) confine?: kit.FlowNode['confine'];
  @Input() tools?: kit.FlowNode['tools'];
  @Input({ transform: flag }) noDrag?: kit.FlowNode['noDrag'];
  @Input({ transform: flag }) noSelect?: kit.FlowNode['noSelect'];
  @Input({ transform: flag }) noConnect?: kit.FlowNode['noConnect'];
  @Input({ transform: flag }) noDelete?: kit.FlowNode['noDelete'];
  @Input({ transform: flag }) locked?: kit.FlowNode['locked'];
  @Input({ transform: flag }) hidden?: kit.FlowNode['hidden'];
  @Input() type?: kit.FlowNode['type'];
  @Input() data?: kit.FlowNode['data'];
  @Input() ports?: kit.FlowNode['ports'];
  @Input() nodeId?: kit.FlowNode['nodeId'];
  @Input({ transform: flag }) keepAlive?: kit.FlowNode['keepAlive'];
  protected readonly spec = kit.node;
}

/** A place on a node where edges start and end. */
@Directive({ selector: 'flow-port', exportAs: 'flowPort' })
export class FlowPort extends ElementDirective<kit.FlowPort> {
  @Input() name?: kit.FlowPort['name'];
  @Input() kind?: kit.FlowPort['kind'];
  @Input() side?: kit.FlowPort['side'];
  @Input() layout?: kit.FlowPort['layout'];
  @Input() group?: kit.FlowPort['group'];
  @Input() x?: kit.FlowPort['x'];
  @Input() y?: kit.FlowPort['y'];
  @Input() dx?: kit.FlowPort['dx'];
  @Input() dy?: kit.FlowPort['dy'];
  @Input() dr?: kit.FlowPort['dr'];
  @Input() angle?: kit.FlowPort['angle'];
  @Input() label?: kit.FlowPort['label'];
  @Input() labelLayout?: kit.FlowPort['labelLayout'];
  @Input() dataType?: kit.FlowPort['dataType'];
  @Input() max?: kit.FlowPort['max'];
  @Input() whenFull?: kit.FlowPort['whenFull'];
  @Input() control?: kit.FlowPort['control'];
  protected readonly spec = kit.port;
}

/** A line from a node, a port, a point or another edge, to another. */
@Directive({ selector: 'flow-edge', exportAs: 'flowEdge' })
export class FlowEdge extends ElementDirective<kit.FlowEdge> {
  @Input() source?: kit.FlowEdge['source'];
  @Input() sourcePort?: kit.FlowEdge['sourcePort'];
  @Input() sourcePoint?: kit.FlowEdge['sourcePoint'];
  @Input() target?: kit.FlowEdge['target'];
  @Input() targetPort?: kit.FlowEdge['targetPort'];
  @Input() targetPoint?: kit.FlowEdge['targetPoint'];
  @Input() parent?: kit.FlowEdge['parent'];
  @Input() line?: kit.FlowEdge['line'];
  @Input() router?: kit.FlowEdge['router'];
  @Input() connector?: kit.FlowEdge['connector'];
  @Input() waypoints?: kit.FlowEdge['waypoints'];
  @Input() sourceAnchor?: kit.FlowEdge['sourceAnchor'];
  @Input() targetAnchor?: kit.FlowEdge['targetAnchor'];
  @Input() sourceConnectionPoint?: kit.FlowEdge['sourceConnectionPoint'];
  @Input() targetConnectionPoint?: kit.FlowEdge['targetConnectionPoint'];
  @Input() markerStart?: kit.FlowEdge['markerStart'];
  @Input() markerEnd?: kit.FlowEdge['markerEnd'];
  @Input() markerMid?: kit.FlowEdge['markerMid'];
  @Input() label?: kit.FlowEdge['label'];
  @Input() sourceLabel?: kit.FlowEdge['sourceLabel'];
  @Input() targetLabel?: kit.FlowEdge['targetLabel'];
  @Input() labelAt?: kit.FlowEdge['labelAt'];
  @Input() labels?: kit.FlowEdge['labels'];
  @Input() labelDefaults?: kit.FlowEdge['labelDefaults'];
  @Input() stroke?: kit.FlowEdge['stroke'];
  @Input() color?: kit.FlowEdge['color'];
  @Input() width?: kit.FlowEdge['width'];
  @Input() layers?: kit.FlowEdge['layers'];
  @Input() gradient?: kit.FlowEdge['gradient'];
  @Input() stubs?: kit.FlowEdge['stubs'];
  @Input({ transform: flag }) stubsReversed?: kit.FlowEdge['stubsReversed'];
  @Input({ transform: flag }) animated?: kit.FlowEdge['animated'];
  @Input({ transform: flag }) bidirectional?: kit.FlowEdge['bidirectional'];
  @Input() reverseLabel?: kit.FlowEdge['reverseLabel'];
  @Input() reverseLabelAt?: kit.FlowEdge['reverseLabelAt'];
  @Input() reverseColor?: kit.FlowEdge['reverseColor'];
  @Input() z?: kit.FlowEdge['z'];
  @Input({ transform: flag }) locked?: kit.FlowEdge['locked'];
  @Input() layer?: kit.FlowEdge['layer'];
  @Input({ transform: flag }) noSelect?: kit.FlowEdge['noSelect'];
  @Input({ transform: flag }) noDelete?: kit.FlowEdge['noDelete'];
  @Input({ transform: flag }) hidden?: kit.FlowEdge['hidden'];
  @Input() type?: kit.FlowEdge['type'];
  @Input() data?: kit.FlowEdge['data'];
  @Input() edgeId?: kit.FlowEdge['edgeId'];
  protected readonly spec = kit.edge;
}

/** Any HTML, placed on the `<flow-edge>` that it sits in. */
@Directive({ selector: 'flow-edge-label', exportAs: 'flowEdgeLabel' })
export class FlowEdgeLabel extends ElementDirective<kit.FlowEdgeLabel> {
  @Input() name?: kit.FlowEdgeLabel['name'];
  @Input() distance?: kit.FlowEdgeLabel['distance'];
  @Input() offset?: kit.FlowEdgeLabel['offset'];
  @Input() angle?: kit.FlowEdgeLabel['angle'];
  @Input({ transform: flag }) keepGradient?: kit.FlowEdgeLabel['keepGradient'];
  protected readonly spec = kit.edgeLabel;
}

/** Makes the canvas around it a tree builder. */
@Directive({ selector: 'flow-tree', exportAs: 'flowTree' })
export class FlowTree extends ElementDirective<kit.FlowTree> {
  @Input() direction?: kit.FlowTree['direction'];
  @Input() spacing?: kit.FlowTree['spacing'];
  @Input() layerSpacing?: kit.FlowTree['layerSpacing'];
  @Input() line?: kit.FlowTree['line'];
  @Input() blocks?: kit.FlowTree['blocks'];
  @Input() accepts?: kit.FlowTree['accepts'];
  protected readonly spec = kit.tree;
}

/** Shows live traffic on the canvas around it. */
@Directive({ selector: 'flow-packets', exportAs: 'flowPackets' })
export class FlowPackets extends ElementDirective<kit.FlowPackets> {
  @Input() color?: kit.FlowPackets['color'];
  @Input() radius?: kit.FlowPackets['radius'];
  @Input() speed?: kit.FlowPackets['speed'];
  protected readonly spec = kit.packets;
}

/** Any HTML that follows a point, a node or an edge, and keeps its size at every zoom. */
@Directive({ selector: 'flow-pin', exportAs: 'flowPin' })
export class FlowPin extends ElementDirective<kit.FlowPin> {
  @Input() node?: kit.FlowPin['node'];
  @Input() x?: kit.FlowPin['x'];
  @Input() y?: kit.FlowPin['y'];
  @Input() side?: kit.FlowPin['side'];
  protected readonly spec = kit.pin;
}

/** Arrows around the selected node and the one under the mouse. */
@Directive({ selector: 'flow-arrows', exportAs: 'flowArrows' })
export class FlowArrows extends ElementDirective<kit.FlowArrows> {
  @Input() groups?: kit.FlowArrows['groups'];
  @Input() for?: kit.FlowArrows['for'];
  @Input() position?: kit.FlowArrows['position'];
  protected readonly spec = kit.arrows;
}

/** A pattern under the diagram, in place of the canvas's dots. */
@Directive({ selector: 'flow-background', exportAs: 'flowBackground' })
export class FlowBackground extends ElementDirective<kit.FlowBackground> {
  @Input() pattern?: kit.FlowBackground['pattern'];
  @Input() gap?: kit.FlowBackground['gap'];
  @Input() thickness?: kit.FlowBackground['thickness'];
  @Input() factor?: kit.FlowBackground['factor'];
  @Input() color?: kit.FlowBackground['color'];
  @Input() src?: kit.FlowBackground['src'];
  @Input() text?: kit.FlowBackground['text'];
  @Input() angle?: kit.FlowBackground['angle'];
  @Input() mirror?: kit.FlowBackground['mirror'];
  @Input() tile?: kit.FlowBackground['tile'];
  @Input() for?: kit.FlowBackground['for'];
  @Input() position?: kit.FlowBackground['position'];
  protected readonly spec = kit.background;
}

/** The way from the page into the subgraph on show. */
@Directive({ selector: 'flow-breadcrumbs', exportAs: 'flowBreadcrumbs' })
export class FlowBreadcrumbs extends ElementDirective<kit.FlowBreadcrumbs> {
  @Input() for?: kit.FlowBreadcrumbs['for'];
  @Input() position?: kit.FlowBreadcrumbs['position'];
  protected readonly spec = kit.breadcrumbs;
}

/** Sticky comments. */
@Directive({ selector: 'flow-comments', exportAs: 'flowComments' })
export class FlowComments extends ElementDirective<kit.FlowComments> {
  @Input() color?: kit.FlowComments['color'];
  @Input() for?: kit.FlowComments['for'];
  @Input() position?: kit.FlowComments['position'];
  protected readonly spec = kit.comments;
}

/** Buttons for the view. */
@Directive({ selector: 'flow-controls', exportAs: 'flowControls' })
export class FlowControls extends ElementDirective<kit.FlowControls> {
  @Input() items?: kit.FlowControls['items'];
  @Input({ transform: flag }) vertical?: kit.FlowControls['vertical'];
  @Input() for?: kit.FlowControls['for'];
  @Input() position?: kit.FlowControls['position'];
  protected readonly spec = kit.controls;
}

/** The steps that can be undone and redone. */
@Directive({ selector: 'flow-history', exportAs: 'flowHistory' })
export class FlowHistory extends ElementDirective<kit.FlowHistory> {
  @Input() for?: kit.FlowHistory['for'];
  @Input() position?: kit.FlowHistory['position'];
  protected readonly spec = kit.history;
}

/** Edits all that is selected, and the `data` fields that a node type declares, or that an item with no type has. */
@Directive({ selector: 'flow-inspector', exportAs: 'flowInspector' })
export class FlowInspector extends ElementDirective<kit.FlowInspector> {
  @Input() for?: kit.FlowInspector['for'];
  @Input() position?: kit.FlowInspector['position'];
  protected readonly spec = kit.inspector;
}

/** The context menu. */
@Directive({ selector: 'flow-menu', exportAs: 'flowMenu' })
export class FlowMenu extends ElementDirective<kit.FlowMenu> {
  @Input() items?: kit.FlowMenu['items'];
  @Input() nodeItems?: kit.FlowMenu['nodeItems'];
  @Input() edgeItems?: kit.FlowMenu['edgeItems'];
  @Input() connectItems?: kit.FlowMenu['connectItems'];
  @Input() for?: kit.FlowMenu['for'];
  @Input() position?: kit.FlowMenu['position'];
  protected readonly spec = kit.menu;
}

/** The page on show in small, with a frame for what is in view. */
@Directive({ selector: 'flow-minimap', exportAs: 'flowMinimap' })
export class FlowMinimap extends ElementDirective<kit.FlowMinimap> {
  @Input() for?: kit.FlowMinimap['for'];
  @Input() position?: kit.FlowMinimap['position'];
  protected readonly spec = kit.minimap;
}

/** Nodes to drag onto the canvas, into a group, or with `splice` into an edge. */
@Directive({ selector: 'flow-palette', exportAs: 'flowPalette' })
export class FlowPalette extends ElementDirective<kit.FlowPalette> {
  @Input() groups?: kit.FlowPalette['groups'];
  @Input() shapeSets?: kit.FlowPalette['shapeSets'];
  @Input({ transform: flag }) moreShapes?: kit.FlowPalette['moreShapes'];
  @Input({ transform: flag }) noSearch?: kit.FlowPalette['noSearch'];
  @Input({ transform: flag }) foldAll?: kit.FlowPalette['foldAll'];
  @Input() accepts?: kit.FlowPalette['accepts'];
  @Input() for?: kit.FlowPalette['for'];
  @Input() position?: kit.FlowPalette['position'];
  protected readonly spec = kit.palette;
}

/** A tab for each page. */
@Directive({ selector: 'flow-pages', exportAs: 'flowPages' })
export class FlowPages extends ElementDirective<kit.FlowPages> {
  @Input() for?: kit.FlowPages['for'];
  @Input() position?: kit.FlowPages['position'];
  protected readonly spec = kit.pages;
}

/** Adds the tool `pen`, which draws freehand, and the command `pen`, which takes it up or puts it away. */
@Directive({ selector: 'flow-pen', exportAs: 'flowPen' })
export class FlowPen extends ElementDirective<kit.FlowPen> {
  @Input() color?: kit.FlowPen['color'];
  @Input() width?: kit.FlowPen['width'];
  @Input() for?: kit.FlowPen['for'];
  @Input() position?: kit.FlowPen['position'];
  protected readonly spec = kit.pen;
}

/** A searchable list of nodes to add. */
@Directive({ selector: 'flow-picker', exportAs: 'flowPicker' })
export class FlowPicker extends ElementDirective<kit.FlowPicker> {
  @Input() items?: kit.FlowPicker['items'];
  @Input() openOn?: kit.FlowPicker['openOn'];
  @Input() for?: kit.FlowPicker['for'];
  @Input() position?: kit.FlowPicker['position'];
  protected readonly spec = kit.picker;
}

/** Finds nodes on every page and in every subgraph by their text, their cells and their `data`, edges by their labels, and pages by name, and goes to one. */
@Directive({ selector: 'flow-search', exportAs: 'flowSearch' })
export class FlowSearch extends ElementDirective<kit.FlowSearch> {
  @Input() for?: kit.FlowSearch['for'];
  @Input() position?: kit.FlowSearch['position'];
  protected readonly spec = kit.search;
}

/** Lists the key bindings in force. */
@Directive({ selector: 'flow-shortcuts', exportAs: 'flowShortcuts' })
export class FlowShortcuts extends ElementDirective<kit.FlowShortcuts> {
  @Input() for?: kit.FlowShortcuts['for'];
  @Input() position?: kit.FlowShortcuts['position'];
  protected readonly spec = kit.shortcuts;
}

/** The diagram as Mermaid text, both ways: typing changes the picture, and drawing changes the text. */
@Directive({ selector: 'flow-source', exportAs: 'flowSource' })
export class FlowSource extends ElementDirective<kit.FlowSource> {
  @Input() value?: kit.FlowSource['value'];
  @Input() for?: kit.FlowSource['for'];
  @Input() position?: kit.FlowSource['position'];
  protected readonly spec = kit.source;
}

/** Buttons that run commands, and are disabled when those cannot run. */
@Directive({ selector: 'flow-toolbar', exportAs: 'flowToolbar' })
export class FlowToolbar extends ElementDirective<kit.FlowToolbar> {
  @Input() float?: kit.FlowToolbar['float'];
  @Input() items?: kit.FlowToolbar['items'];
  @Input({ transform: flag }) vertical?: kit.FlowToolbar['vertical'];
  @Input() for?: kit.FlowToolbar['for'];
  @Input() position?: kit.FlowToolbar['position'];
  protected readonly spec = kit.toolbar;
}

/** Leads through a diagram, step by step. */
@Directive({ selector: 'flow-walkthrough', exportAs: 'flowWalkthrough' })
export class FlowWalkthrough extends ElementDirective<kit.FlowWalkthrough> {
  @Input() for?: kit.FlowWalkthrough['for'];
  @Input() previousLabel?: kit.FlowWalkthrough['previousLabel'];
  @Input() nextLabel?: kit.FlowWalkthrough['nextLabel'];
  @Input() countLabel?: kit.FlowWalkthrough['countLabel'];
  @Input() step?: kit.FlowWalkthrough['step'];
  protected readonly spec = kit.walkthrough;
}

/** A whole diagram app. */
@Directive({ selector: 'flow-editor', exportAs: 'flowEditor', providers: CANVAS_PROVIDERS })
export class FlowEditor<N = unknown, E = unknown> extends CanvasDirective<kit.FlowEditor<N, E>, N, E> {
  @Input() src?: kit.FlowEditor['src'];
  @Input() persist?: kit.FlowEditor['persist'];
  @Input() name?: kit.FlowEditor['name'];
  @Input({ transform: flag }) readonly?: kit.FlowEditor['readonly'];
  @Input({ transform: flag }) required?: kit.FlowEditor['required'];
  @Input({ transform: flag }) disabled?: kit.FlowEditor['disabled'];
  @Input() theme?: kit.FlowEditor['theme'];
  @Input() hide?: kit.FlowEditor['hide'];
  @Input() groups?: kit.FlowEditor['groups'];
  @Input() shapeSets?: kit.FlowEditor['shapeSets'];
  protected readonly spec = kit.editor;
}

/** Shares its canvas with the others in a room, and shows who they are and how the connection is. */
@Directive({ selector: 'flow-collab', exportAs: 'flowCollab' })
export class FlowCollab extends ElementDirective<kit.FlowCollab> {
  @Input() url?: kit.FlowCollab['url'];
  @Input() room?: kit.FlowCollab['room'];
  @Input() token?: kit.FlowCollab['token'];
  @Input() userId?: kit.FlowCollab['userId'];
  @Input() user?: kit.FlowCollab['user'];
  @Input() color?: kit.FlowCollab['color'];
  @Input() for?: kit.FlowCollab['for'];
  @Input() position?: kit.FlowCollab['position'];
  protected readonly spec = kit.collab;
}
