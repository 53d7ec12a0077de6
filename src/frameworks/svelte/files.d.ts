/** The build writes these. */
declare module '*.svelte' {
  const component: unknown;
  export default component;
}
