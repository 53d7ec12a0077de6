/** What exporting and printing say. */
export const EXPORT_WORDS = {
  exported: 'Exported.',
  'export-failed': 'Could not export.',
  'image-copied': 'Copied as a picture.',
} as const;
