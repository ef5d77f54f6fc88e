/** The edits that undo Pascal's traps. */

import { narrowShiftsOf, singleOperationsOf } from '../../traps/arithmetic.ts';
import { sharingOf } from '../../traps/sharing.ts';
import type { Trap } from '../../traps/trap.ts';
import { findTraps } from '../../traps/traps.ts';
import { code, contains, inserting, replacing } from './edit.ts';
import type { SiteEditor } from './site-editor.ts';

/** The share of a pattern that is too often harmless to be shown as a trap, but is still worth a trial. */
const DOUBTFUL = 0.2;

export function trapEdits(editor: SiteEditor): void {
  const { outline, site } = editor;
  for (const trap of findTraps(outline.program)) if (contains(site.span, trap.span)) offerCure(editor, trap, 1);
  for (const node of site.nodes) {
    const patterns = [...narrowShiftsOf(node), ...singleOperationsOf(node)].map(({ trap }) => trap);
    for (const trap of [...patterns, sharingOf(node)]) if (trap) offerCure(editor, trap, DOUBTFUL);
  }
}

function offerCure({ site, statement, propose }: SiteEditor, { span: blame, cure }: Trap, share: number): void {
  if (!cure || ('span' in cure && !contains(statement.span, cure.span))) return;
  const edit = { slip: 'trap', share, blame, site } as const;
  if ('side' in cure) {
    const description = `adding ${code(cure.text)} ${cure.side} this`;
    propose({ ...edit, changes: [inserting(statement, cure.side, cure.text)], description });
  } else {
    const description = cure.text === '' ? 'removing this statement' : undefined;
    const context = contains(blame, cure.span) ? blame : undefined;
    propose({ ...edit, changes: [replacing(statement, cure.text, cure.span)], description, context });
  }
}
