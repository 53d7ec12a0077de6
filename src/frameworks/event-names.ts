type PascalCase<Name extends string> = Name extends `${infer Head}-${infer Tail}`
  ? `${Capitalize<Head>}${PascalCase<Tail>}`
  : Capitalize<Name>;

/** `onFlowConnectEnd` for `flow-connect-end`, as React and Vue name a listener's prop. */
export type HandlerName<Type extends string> = `on${PascalCase<Type>}`;

export function handlerName(type: string): string {
  return `on-${type}`.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
