/** What exporting and printing say. */
export const EXPORT_WORDS = {
  exporting: 'Exporting…',
  'cancel-export': 'Cancel',
  'export-cancelled': 'The export was cancelled.',
  exported: 'Exported.',
  'exported-page': 'Exported only the page “{name}”. For the others too, choose All pages.',
  'exported-one-page': 'Exported only the page “{name}”, since this format has no pages.',
  'export-failed': 'Could not export.',
  'print-preparing': 'Preparing the pages…',
  'print-cancelled': 'Printing was cancelled.',
  'print-prepared': 'The pages were prepared for printing.',
  'print-failed': 'Could not print.',
  'command-export-pages': 'All pages',
  'command-print-pages': 'Print all pages',
  'pages-as': '{format} files, in a ZIP',
  'image-copied': 'Copied as a picture.',
} as const;
