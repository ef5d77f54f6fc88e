/** The edits that undo Pascal's traps, where a trap knows its own cure. */

import { findTraps } from '../../traps/traps.ts';
import { contains, inserting, replacing } from './edit.ts';
import type { SiteEditor } from './site-editor.ts';

export function trapEdits({ outline, site, statement, propose }: SiteEditor): void {
  for (const { span, cure } of findTraps(outline.program)) {
    if (!cure || !contains(site.span, span)) continue;
    const change = cure.span ? replacing(statement, cure.text, cure.span) : inserting(statement, 'before', cure.text);
    const description = cure.span ? undefined : `adding \`${cure.text}\` before this statement`;
    propose({ slip: 'trap', share: 1, changes: [change], blame: span, site, description });
  }
}
