/** What `<flow-source>` says. */
export const SOURCE_WORDS = {
  source: 'Mermaid text',
  'source-loading': 'Loading the text editor…',
  'source-retry': 'Try again',
  'source-go-to': 'Go to line {line}',
  'source-discard': 'Discard changes',
  'source-refused': 'The picture was not changed. {reason}',
  'source-waiting': 'This text is not in the picture yet.',
  'source-behind': 'What has been drawn meanwhile joins the text once that is mended.',
  'source-no-delete': '{name} cannot be deleted.',
  'source-no-connect': '{name} cannot be connected.',
  'source-unwritten': 'Only in the picture ({count})',
  'source-annotations': 'Not written: sticky comments and ink.',
  'source-insides': 'Not written: what is inside a subgraph. Enter it to see its text.',
  'source-pages': 'Not written: the other pages. Each has its own text.',
  'command-source': 'Mermaid text',
  'step-type': 'Edit the text',
} as const;
