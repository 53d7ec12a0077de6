import { centerOf, type Point } from '../geometry/box.js';
import { toScreen } from '../geometry/viewport.js';
import type { Cause } from '../model/changes.js';
import { problemFrom } from '../model/errors.js';
import type { Refusal } from '../model/rules.js';
import type { View } from '../view/view.js';
import { Announcer } from './announcer.js';
import { ClickToMove } from './click-to-move.js';
import { EditDispatcher, type Done } from './edit-dispatcher.js';
import { Cursor } from './cursor.js';
import { KeyScope } from './key-scope.js';
import type { Extensions } from './extensions.js';
import type { Drag, DragAid, Gesture, Pointer } from './gesture.js';
import { HandleLayer } from './handle-layer.js';

/** The app has its own way to tell of these. */
const UNSPOKEN = ['vetoed', 'readonly'];

/** The model names the record in a refusal, for code. A person knows which they hold. */
function forPeople({ code, message }: Refusal): Refusal {
  return { code, message: message.replace(/^(Node|Edge) "[^"]*": /, '') };
}

/** What gestures and commands work on. */
export class InputContext {
  readonly dispatcher: EditDispatcher;
  readonly announcer: Announcer;
  readonly clickToMove: ClickToMove;
  readonly handles: HandleLayer;
  readonly keyScope: KeyScope;
  readonly cursor: Cursor;
  /** Where the mouse or the pen is in the window, while it is over the canvas and the keyboard is not in use. */
  hoverPoint: Point | undefined;
  /** Gives the armed tool's gesture, if there is a tool and it takes the press. */
  startTool: (pointer: Pointer) => Gesture | undefined = () => undefined;

  constructor(
    readonly view: View,
    readonly extensions: Extensions,
  ) {
    this.dispatcher = new EditDispatcher(view.host, view.transactions);
    this.announcer = new Announcer(view);
    this.clickToMove = new ClickToMove(view);
    this.handles = new HandleLayer(view, extensions);
    this.keyScope = new KeyScope(view);
    this.cursor = new Cursor(view, this.announcer);
  }

  /** Makes an edit on a person's behalf. If it is refused, they are shown why. */
  attempt(cause: Cause, edit: () => void, done?: Done): void {
    this.dispatcher.attempt(cause, edit, true, (refusal, changes) => {
      if (refusal && !UNSPOKEN.includes(refusal.code)) this.showRefusal(forPeople(refusal).message);
      done?.(refusal, changes);
    });
  }

  /** Why the rules or a `check` would refuse a person this edit, if they would. */
  refusalOf(cause: Cause, edit: () => void): Refusal | undefined {
    try {
      return void this.view.transactions.tryOut(cause, edit);
    } catch (error) {
      return forPeople(problemFrom(error));
    }
  }

  /** Shows a reason for a moment: at the pointer, or else at the selection, or else at the top. */
  showRefusal(message: string): void {
    const { camera, selection, scene, connectionPreview } = this.view;
    const { bounds } = scene.get(selection.all()[0]!) ?? {};
    const atSelection = bounds && toScreen(camera.viewport, { x: centerOf(bounds).x, y: bounds.y });
    const at = (this.hoverPoint && camera.clientToScreen(this.hoverPoint)) ?? atSelection;
    connectionPreview.showReason(message, at ?? { x: camera.size.width / 2, y: 0 });
    connectionPreview.hideReason(true);
  }

  /** All that the extensions have to say in a drag, as one. */
  joinDrag(drag: Drag): Required<DragAid> {
    const { extensions } = this;
    const aids = extensions.having('joinDrag').map((each) => [each, extensions.ask(each, 'joinDrag', drag)] as const);
    return {
      adjust: (wanted, pointer) =>
        aids.reduce(
          (by, [owner, aid]) => extensions.guard(owner, 'a drag', () => aid?.adjust(by, pointer)) ?? by,
          wanted,
        ),
      end: () => aids.forEach(([owner, aid]) => extensions.guard(owner, 'a drag', () => aid?.end?.())),
    };
  }
}
