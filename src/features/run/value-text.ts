/** A badge shows 16 characters, so there is no need to hand it more than this. */
const MOST_CHARACTERS = 40;

/** Four significant digits, but whole numbers stay exact while they fit. */
function numberText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15) return value.toPrecision(4);
  return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** A few characters that say what a value is. It never walks into one, which may be huge or circular. */
export function shortTextOf(value: unknown): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'string') return value.slice(0, MOST_CHARACTERS).trim() || '""';
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || !value) return String(value);
  if (Array.isArray(value)) return value.length ? `[…] ${value.length}` : '[]';
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? 'Date';
  const { width, height } = value as { width?: unknown; height?: unknown };
  if (typeof width === 'number' && typeof height === 'number') return `${numberText(width)} × ${numberText(height)}`;
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return name && name !== 'Object' ? name : '{…}';
}
