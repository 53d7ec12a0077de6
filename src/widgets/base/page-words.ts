/** What the widgets say of pages. */
export const PAGE_WORDS = {
  pages: 'Pages',
  'all-pages': 'All pages',
  'page-menu': 'Actions for {name}',
  'page-name-field': 'Page name',
  'page-people': 'Here: {names}',
  'page-deleted': 'Deleted {name}.',
  'page-result': 'Page',
  'field-page-link': 'Link to a page',
  'command-add-page': 'Add a page',
  'command-move-to-page': 'Move to page',
  'command-move-selection': 'Move selection to',
  'command-move-here': 'Move selection here',
  'option-new-page': 'New page',
  'option-move-left': 'Move left',
  'option-move-right': 'Move right',
  'step-move-page': 'Reorder pages',
} as const;
