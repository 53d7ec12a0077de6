/** Properties that were set before an element was upgraded hide its accessors. This sets them again, through those. */
export function upgradeProperties(element: HTMLElement, names: Iterable<string>): void {
  const self = element as unknown as Record<string, unknown>;
  for (const name of names) {
    if (!Object.hasOwn(self, name)) continue;
    const value = self[name];
    delete self[name];
    self[name] = value;
  }
}
