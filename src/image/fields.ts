/** What a text field shows. The letters of a password never leave the page. */
export function shownValueOf(field: HTMLInputElement | HTMLTextAreaElement, style: CSSStyleDeclaration): string {
  if (field.type === 'file') return [...((field as HTMLInputElement).files ?? [])].map(({ name }) => name).join(', ');
  return field.type === 'password' ? masked(field.value) : shownTextOf(field.value, style);
}

/** CSS can mask any text as a password field does. */
export function shownTextOf(text: string, style: CSSStyleDeclaration): string {
  return /^(|none)$/.test(style.getPropertyValue('-webkit-text-security')) ? text : masked(text);
}

function masked(text: string): string {
  return '•'.repeat(text.length);
}
