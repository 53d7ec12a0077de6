// The published types bring in Node's, which would change what `setTimeout` gives in all of the source.
declare module 'papaparse' {
  interface Step {
    data: string[];
    errors: { code: string }[];
    /** `cursor` is the offset after the row. */
    meta: { cursor: number };
  }
  const papa: {
    parse(
      text: string,
      options: { delimiter: string; newline: string; preview?: number; fastMode: boolean; step(row: Step): void },
    ): void;
    unparse(rows: string[][], options: { escapeFormulae: RegExp; quotes(cell: string): boolean }): string;
  };
  export default papa;
}
