import { FormMember } from '../canvas/form-member.js';
import type { Parts } from '../canvas/parts.js';

export function install({ form, view, loader }: Parts): void {
  (form.member = new FormMember(form, view, loader)).joinForm(form.internals.form);
}
