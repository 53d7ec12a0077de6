import { distance } from '../geometry/box.js';
import type { View } from '../view/view.js';
import type { Gesture, Pointer } from './gesture.js';
import { tellOfGesture } from './pointer.js';

/** A click this close to where it was picked up, in screen pixels, puts it back. */
const SAME_SPOT = 6;

/** Runs a gesture with no button held: it is picked up by a click or a key, and put down by another. */
export class ClickToMove {
  gesture: Gesture | undefined;
  pointer: Pointer | undefined;
  private start: Pointer | undefined;

  constructor(private readonly view: View) {}

  pickUp(create: () => Gesture | undefined, pointer: Pointer): boolean {
    this.cancel();
    this.view.updateScene();
    this.gesture = create();
    this.start = this.pointer = pointer;
    tellOfGesture(this.view, 'start', this.gesture);
    return !!this.gesture;
  }

  move(pointer: Pointer): void {
    if (this.gesture?.ids?.some((id) => !this.view.transactions.current.has(id))) return this.cancel();
    this.gesture?.move((this.pointer = pointer));
    tellOfGesture(this.view, 'move', this.gesture);
  }

  putDown(): void {
    const hasMoved = distance(this.start!.diagram, this.pointer!.diagram) * this.view.camera.viewport.zoom > SAME_SPOT;
    // With a tool, a press that does not move means something too.
    const isToolArmed = this.view.host.settings.tool !== undefined;
    this.close(hasMoved || isToolArmed || this.pointer!.over !== this.start!.over ? 'end' : 'cancel');
  }

  cancel(): void {
    this.close('cancel');
  }

  /** Throws away an edge that has been pulled off its port. Returns whether that is what was held. */
  discard(): boolean {
    const { gesture } = this;
    if (!gesture?.discard) return false;
    this.close('discard');
    return true;
  }

  private close(how: 'end' | 'cancel' | 'discard'): void {
    const { gesture } = this;
    this.gesture = undefined;
    gesture?.[how]?.();
    tellOfGesture(this.view, 'end', gesture);
  }
}
