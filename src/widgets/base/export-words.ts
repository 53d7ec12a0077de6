/** What exporting and printing say. */
export const EXPORT_WORDS = {
  exporting: 'Exporting…',
  'cancel-export': 'Cancel',
  'export-cancelled': 'The export was cancelled.',
  exported: 'Exported.',
  'export-failed': 'Could not export.',
  'image-copied': 'Copied as a picture.',
} as const;
