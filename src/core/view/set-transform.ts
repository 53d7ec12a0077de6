const carriers = new WeakMap<Element, Animation>();

/**
 * Sets a layer's transform. While it `isMoving`, an animation that stands still holds it, since Chrome regroups
 * all that the page has painted for any other change of a transform. The last call must say that it is not.
 */
export function setTransform(layer: HTMLElement | SVGElement, transform: string, isMoving: boolean): void {
  const carrier = carriers.get(layer);
  const keyframes = { transform: [transform, transform] };
  if (!isMoving) {
    carrier?.cancel();
    carriers.delete(layer);
    layer.style.transform = transform;
  } else if (carrier) {
    (carrier.effect as KeyframeEffect).setKeyframes(keyframes);
  } else {
    carriers.set(layer, layer.animate(keyframes, 1e9));
  }
}
