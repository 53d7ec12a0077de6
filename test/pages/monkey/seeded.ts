/** Random numbers from 0 to 1 that a seed repeats. */
export function seeded(seed) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  // The first few follow the seed too closely.
  for (let count = 0; count < 5; count++) next();
  return next;
}
