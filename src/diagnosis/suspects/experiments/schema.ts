/**
 * Hundreds of edits in one program, which is compiled once: a mutant schema (Untch, Offutt and Harrold, 1993). A
 * variable chooses the edit, and 0 chooses none.
 *
 *     if a < b then S       begin
 *                             case edit of 1: holds := a <= b; 2: holds := a > b else holds := a < b end;
 *                             if holds then S
 *                           end
 */

import { type Bytes, type SourceFile, type Span, textOf } from '../../../base/source.ts';
import type { SourceEdit } from '../../../language/syntax/source-set.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { type Change, contains, type Edit, textWith } from '../edits/edit.ts';
import type { Outline } from '../edits/outline.ts';

export const SELECTOR = 'pdbg_e';
const [HOLDS, FIRST, LAST] = ['pdbg_c', 'pdbg_a', 'pdbg_z'];
const DECLARATIONS = ` var ${SELECTOR}: longint; ${HOLDS}: boolean; ${FIRST}, ${LAST}: int64; `;

type Replacement = Extract<Change, { kind: 'replace' }>;

/** What one edit runs at one place. */
interface Arm {
  readonly number: number;
  readonly text: Bytes;
}

/** The arms at one statement. Those of its `heading` only compute its condition or its bounds, and share its body. */
interface Slot {
  readonly statement: syntax.Statement;
  readonly before: Arm[];
  readonly whole: Arm[];
  readonly heading: Arm[];
  readonly after: Arm[];
}

export interface Schema {
  readonly patches: readonly SourceEdit[];
  /** Where each arm is in the patched file. Edits are numbered from 1. */
  readonly arms: readonly { readonly start: number; readonly end: number; readonly number: number }[];
  /** The parts of the patched file that are the original's, each with the offset that it had there. */
  readonly copies: readonly { readonly start: number; readonly end: number; readonly origin: number }[];
}

/** A label cannot be copied. */
export function fitsSchema({ changes }: Edit): boolean {
  return changes.every((change) => change.kind !== 'declare' && change.statement.kind !== 'labeled');
}

/** About how much text an edit adds to a schema. One that is not in a heading needs a copy of its whole statement. */
export function lengthInSchema({ changes, site }: Edit): number {
  const lengthOf = ({ start, end }: Span): number => end - start;
  return changes.reduce((sum, change) => {
    if (change.kind !== 'replace') return sum + change.text.length;
    const { statement, span, text } = change;
    const isHeading = site && contains(site.span, span) && (statement.kind === 'for' || 'condition' in statement);
    return sum + lengthOf(isHeading ? site.span : statement.span) - lengthOf(span) + text.length;
  }, 0);
}

/** The edits are all in `file`, and fit a schema. One that is undefined keeps its number unused. */
export function schemaOf(outline: Outline, file: SourceFile, edits: readonly (Edit | undefined)[]): Schema {
  const slots = new Map<syntax.Statement, Slot>();
  for (const [index, edit] of edits.entries()) if (edit) addArms(outline, slots, edit, index + 1);
  const declaration = declarationPlace(outline, file);
  const writer = new SchemaWriter(file, declaration.file === file ? declaration.start : undefined);
  writer.write([...slots.values()]);
  const own = { path: file.path, start: 0, end: file.text.length, text: writer.text };
  const declaring = {
    path: declaration.file.path,
    start: declaration.start,
    end: declaration.start,
    text: DECLARATIONS,
  };
  return { patches: declaration.file === file ? [own] : [own, declaring], arms: writer.arms, copies: writer.copies };
}

/** Before all other declarations of the program or the unit that the file belongs to. */
function declarationPlace({ program }: Outline, file: SourceFile): Span {
  const { tree } = program.checked.parsed.find(({ files }) => files.includes(file)) ?? program.checked.parsed[0];
  if (tree.kind === 'program') return (tree.block.declarations[0] ?? tree.block.body).span;
  const { uses, span } = tree.implementation;
  return { ...span, start: uses?.span.end ?? span.start + 'implementation'.length };
}

function addArms(outline: Outline, slots: Map<syntax.Statement, Slot>, { changes }: Edit, number: number): void {
  const replacements = changes.filter((change) => change.kind === 'replace');
  for (const change of changes) {
    if (change.kind === 'declare') continue;
    const { statement } = change;
    const slot = slots.get(statement) ?? { statement, before: [], whole: [], heading: [], after: [] };
    slots.set(statement, slot);
    if (change.kind === 'insert') {
      slot[change.side].push({ number, text: change.text });
      continue;
    }
    const own = replacements.filter((other) => other.statement === statement);
    if (own[0] !== change) continue;
    const heading = headingWith(outline, statement, own);
    // A copy of the whole statement takes the place of the slots inside it, so it needs their changes too.
    const inside = replacements.filter(({ span }) => contains(statement.span, span));
    if (heading !== undefined) slot.heading.push({ number, text: heading });
    else slot.whole.push({ number, text: textWith(statement.span, inside) });
  }
}

/** The assignments that compute a statement's condition or bounds, if the changes reach no further than those. */
function headingWith(
  outline: Outline,
  statement: syntax.Statement,
  changes: readonly Replacement[],
): Bytes | undefined {
  if (statement.kind === 'for' && outline.sortAt(statement.variable) !== 'integer') return undefined;
  // `continue` would jump over what is put before `until`.
  if (statement.kind === 'repeat' && /\bcontinue\b/i.test(textOf(statement.span))) return undefined;
  return assignmentsFor(statement, changes);
}

function assignmentsFor(statement: syntax.Statement, changes: readonly Replacement[]): Bytes | undefined {
  const parts =
    statement.kind === 'for' ? [statement.from, statement.to] : 'condition' in statement ? [statement.condition] : [];
  const inParts = parts.map(({ span }) => changes.filter((change) => contains(span, change.span)));
  if (parts.length === 0 || inParts.flat().length < changes.length) return undefined;
  const [first, last] = parts.map(({ span }, index) => textWith(span, inParts[index]));
  return statement.kind === 'for' ? `${FIRST}:=${first};${LAST}:=${last}` : `${HOLDS}:=${first}`;
}

class SchemaWriter {
  text: Bytes = '';
  readonly arms: Schema['arms'][number][] = [];
  readonly copies: Schema['copies'][number][] = [];
  /** How much of the file has been written or passed over. */
  private at = 0;

  constructor(
    private readonly file: SourceFile,
    declarationOffset: number | undefined,
  ) {
    if (declarationOffset === undefined) return;
    this.copyTo(declarationOffset);
    this.text += DECLARATIONS;
  }

  write(slots: Slot[]): void {
    const open: Slot[] = [];
    slots.sort(({ statement: a }, { statement: b }) => a.span.start - b.span.start || b.span.end - a.span.end);
    for (const slot of slots) {
      while (open.length > 0 && !contains(open[open.length - 1].statement.span, slot.statement.span))
        this.close(open.splice(-1)[0]);
      this.open(slot);
      open.push(slot);
    }
    for (const slot of open.reverse()) this.close(slot);
    this.copyTo(this.file.text.length);
  }

  private copyTo(offset: number): void {
    const start = this.text.length;
    this.text += this.file.text.slice(this.at, offset);
    this.copies.push({ start, end: this.text.length, origin: this.at });
    this.at = Math.max(this.at, offset);
  }

  /** Writes the start of a `case`, up to its last arm. */
  private choose(arms: readonly Arm[]): void {
    this.text += ` case ${SELECTOR} of `;
    for (const { number, text } of arms) {
      const start = this.text.length;
      this.text +=
        text.includes(';') || /\b(if|end)\b/i.test(text) ? `${number}:begin ${text} end;` : `${number}:${text};`;
      this.arms.push({ start, end: this.text.length, number });
    }
  }

  private computeHeading({ statement, heading }: Slot): void {
    this.choose(heading);
    this.text += `else ${assignmentsFor(statement, [])} end`;
  }

  private open(slot: Slot): void {
    const { statement, before, whole, heading } = slot;
    this.copyTo(statement.span.start);
    this.text += ' begin ';
    if (before.length > 0) this.choose(before);
    if (before.length > 0) this.text += 'end;';
    if (whole.length > 0) this.choose(whole);
    if (whole.length > 0) this.text += 'else ';
    if (heading.length === 0 || statement.kind === 'repeat') return;
    if (statement.kind === 'while') this.text += 'while true do begin';
    this.computeHeading(slot);
    this.text += ';';
    if (statement.kind === 'while') {
      this.text += `if not ${HOLDS} then break;`;
      this.at = statement.body.span.start;
    } else if (statement.kind === 'for') {
      this.replace(statement.from.span, FIRST);
      this.replace(statement.to.span, LAST);
    } else if (statement.kind === 'if') {
      this.replace(statement.condition.span, HOLDS);
    }
  }

  private close(slot: Slot): void {
    const { statement, whole, heading, after } = slot;
    if (heading.length > 0 && statement.kind === 'repeat') {
      this.copyTo(statement.untilKeyword.start);
      this.text += ';';
      this.computeHeading(slot);
      this.text += ' ';
      this.replace(statement.condition.span, HOLDS);
    }
    this.copyTo(statement.span.end);
    if (heading.length > 0 && statement.kind === 'while') this.text += ' end';
    if (whole.length > 0) this.text += ' end';
    if (after.length > 0) {
      this.text += ';';
      this.choose(after);
      this.text += 'end';
    }
    this.text += ' end ';
  }

  private replace({ start, end }: Span, name: Bytes): void {
    this.copyTo(start);
    this.text += ` ${name} `;
    this.at = end;
  }
}
