/** Something wrong with the input or with an edit, as plain data. */
export interface Problem {
  /** A stable word for programs, such as `unknown-port`. */
  code: string;
  /** What is wrong and where, for people. */
  message: string;
  /** The node or edge concerned, if there is one. */
  id?: string;
  /** It tells of lost work, and may hold the only copy of some text, so show it until it is dismissed. */
  isLoss?: boolean;
}

/** Thrown for input that cannot be read and for an edit that is refused. */
export class FlowError extends Error implements Problem {
  override readonly name: string = 'FlowError';
  /** The line of the text at which reading failed, from 1, if it is known. */
  declare line?: number;

  constructor(
    readonly code: string,
    message: string,
    readonly id?: string,
  ) {
    super(message);
  }
}

export type Report = (problem: Problem) => void;

/** A `Report` for when a problem must stop everything. */
export function raise({ code, message, id }: Problem): never {
  throw new FlowError(code, message, id);
}

/** A `FlowError` as plain data. Any other error is a fault in the code, and is thrown on. */
export function problemFrom(error: unknown): Problem {
  if (!(error instanceof FlowError)) throw error;
  const { code, message, id } = error;
  return id === undefined ? { code, message } : { code, message, id };
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as it should stand in a message: quoted, and cut short. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value) return 'an object';
  if (typeof value !== 'string') return String(value);
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}

export function checkFinite(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(value))
      throw new FlowError('invalid-argument', `${name} must be a number, not ${quote(value)}.`);
  }
}

/** Puts each value in place of its name in braces. */
export function formatMessage(message: string, values: Readonly<Record<string, unknown>>): string {
  return message.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}

/** Runs other people's code without letting its failure stop ours. The error still reaches the host's log. */
export function guarded(run: () => void): void {
  try {
    run();
  } catch (error) {
    void Promise.resolve().then(() => {
      throw error;
    });
  }
}
