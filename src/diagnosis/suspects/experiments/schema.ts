/**
 * Hundreds of edits in one program, which is compiled once: a mutant schema (Untch, Offutt and Harrold, 1993). A
 * variable chooses the edit, and 0 chooses none.
 *
 *     if a < b then S       begin
 *                             case edit of 1: holds := a <= b; 2: holds := a > b else holds := a < b end;
 *                             if holds then S
 *                           end
 *
 * Some changes may be `given`: they are made whichever edit is chosen.
 */

import { type Bytes, type SourceFile, type Span, textOf } from '../../../base/source.ts';
import type { SourceEdit } from '../../../language/syntax/source-set.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { type Change, contains, type Edit, spanOf, textWith } from '../edits/edit.ts';
import type { Outline } from '../edits/outline.ts';

export const SELECTOR = 'pdbg_e';
const [HOLDS, FIRST, LAST] = ['pdbg_c', 'pdbg_a', 'pdbg_z'];
const DECLARATIONS = ` var ${SELECTOR}: longint; ${HOLDS}: boolean; ${FIRST}, ${LAST}: int64; `;

type Replacement = Extract<Change, { kind: 'replace' }>;

/** By the number of an edit, what it runs at one place. */
type Arms = Map<number, Bytes>;
const GIVEN = 0;

/** The arms at one statement. Those of its `heading` only compute its condition or its bounds, and share its body. */
interface Slot {
  readonly statement: syntax.Statement;
  readonly before: Arms;
  readonly whole: Arms;
  readonly heading: Arms;
  readonly after: Arms;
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

/** About how much text an edit adds to a schema. */
export function lengthInSchema(outline: Outline, { changes }: Edit): number {
  const lengthOf = ({ start, end }: Span): number => end - start;
  return changes.reduce((sum, change) => {
    if (change.kind !== 'replace') return sum + change.text.length;
    const { statement, span, text } = change;
    const copied = isInHeading(outline, change) ? (outline.siteOf(statement) ?? statement) : statement;
    return sum + lengthOf(copied.span) - lengthOf(span) + text.length;
  }, 0);
}

/** Whether the changes of two edits can be made together: neither touches what the other replaces, or copies. */
export function canJoin(outline: Outline, some: readonly Change[], others: readonly Change[]): boolean {
  const covers = (change: Change, other: Change): boolean => {
    const [own, { start, end }] = [spanOf(change), spanOf(other)];
    if (change.kind === 'insert') return other.kind === 'insert' && other.statement === change.statement;
    if (other.kind === 'insert' ? contains(own, spanOf(other)) : own.start <= end && start <= own.end) return true;
    if (change.kind === 'declare' || other.kind === 'declare' || other.statement === change.statement) return false;
    return contains(change.statement.span, other.statement.span) && !isInHeading(outline, change);
  };
  return some.every((change) => others.every((other) => !covers(change, other) && !covers(other, change)));
}

/** The edits are all in `file`, and fit a schema. One that is undefined keeps its number unused. */
export function schemaOf(
  outline: Outline,
  file: SourceFile,
  edits: readonly (Edit | undefined)[],
  given: readonly Change[],
): Schema {
  const slots = new Map<syntax.Statement, Slot>();
  addArms(outline, slots, GIVEN, given, []);
  for (const [index, edit] of edits.entries()) if (edit) addArms(outline, slots, index + 1, edit.changes, given);
  const declared = given.filter((change) => change.kind === 'declare').sort((a, b) => a.span.start - b.span.start);
  const declaration = declarationPlace(outline, file);
  const writer = new SchemaWriter(file, declared, declaration.file === file ? declaration.start : undefined);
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

function addArms(
  outline: Outline,
  slots: Map<syntax.Statement, Slot>,
  number: number,
  changes: readonly Change[],
  given: readonly Change[],
): void {
  const replacements = [...changes, ...given].filter((change) => change.kind === 'replace');
  for (const change of changes) {
    if (change.kind === 'declare') continue;
    const { statement } = change;
    const slot = slots.get(statement) ?? {
      statement,
      before: new Map(),
      whole: new Map(),
      heading: new Map(),
      after: new Map(),
    };
    slots.set(statement, slot);
    if (change.kind === 'insert') {
      slot[change.side].set(number, change.text);
      continue;
    }
    const own = replacements.filter((other) => other.statement === statement);
    if (own[0] !== change) continue;
    // A copy of the whole statement takes the place of the slots inside it, so it needs their changes too.
    const inside = replacements.filter(({ span }) => contains(statement.span, span));
    if (own.every((it) => isInHeading(outline, it))) slot.heading.set(number, assignmentsFor(statement, own));
    else slot.whole.set(number, textWith(statement.span, inside));
  }
}

function headingOf(statement: syntax.Statement): syntax.Expression[] {
  return statement.kind === 'for'
    ? [statement.from, statement.to]
    : 'condition' in statement
      ? [statement.condition]
      : [];
}

/** Whether it lies in a condition or a bound that can be computed beforehand. Any other needs a copy of its statement. */
function isInHeading(outline: Outline, { statement, span }: Replacement): boolean {
  if (!headingOf(statement).some((part) => contains(part.span, span))) return false;
  if (statement.kind === 'for') return outline.sortAt(statement.variable) === 'integer';
  // `continue` would jump over what is put before `until`.
  return statement.kind !== 'repeat' || !/\bcontinue\b/i.test(textOf(statement.span));
}

/** The assignments that compute a statement's condition or bounds. */
function assignmentsFor(statement: syntax.Statement, changes: readonly Replacement[]): Bytes {
  const [first, last] = headingOf(statement).map(({ span }) =>
    textWith(
      span,
      changes.filter((it) => contains(span, it.span)),
    ),
  );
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
    private readonly declared: readonly Pick<Change & { kind: 'declare' }, 'span' | 'text'>[],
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
    for (const { span, text } of this.declared) {
      if (span.start < this.at || span.start >= offset) continue;
      this.copyPlainlyTo(span.start);
      this.text += text;
      this.at = span.end;
    }
    this.copyPlainlyTo(offset);
  }

  private copyPlainlyTo(offset: number): void {
    const start = this.text.length;
    this.text += this.file.text.slice(this.at, offset);
    this.copies.push({ start, end: this.text.length, origin: this.at });
    this.at = Math.max(this.at, offset);
  }

  /** Writes the start of a `case`, up to its last arm. */
  private choose(arms: Arms): void {
    // A `case` must have an arm.
    this.text += ` case ${SELECTOR} of ${arms.size === 1 && arms.has(GIVEN) ? '-1:;' : ''}`;
    for (const [number, text] of arms) {
      if (number === GIVEN) continue;
      const start = this.text.length;
      this.text +=
        text.includes(';') || /\b(if|end)\b/i.test(text) ? `${number}:begin ${text} end;` : `${number}:${text};`;
      this.arms.push({ start, end: this.text.length, number });
    }
  }

  private insert(arms: Arms): void {
    this.choose(arms);
    this.text += arms.has(GIVEN) ? `else ${arms.get(GIVEN)} end` : 'end';
  }

  private computeHeading({ statement, heading }: Slot): void {
    this.choose(heading);
    this.text += `else ${heading.get(GIVEN) ?? assignmentsFor(statement, [])} end`;
  }

  private open(slot: Slot): void {
    const { statement, before, whole, heading } = slot;
    this.copyTo(statement.span.start);
    this.text += ' begin ';
    if (before.size > 0) this.insert(before);
    if (before.size > 0) this.text += ';';
    if (whole.size > 0) this.choose(whole);
    if (whole.size > 0)
      this.text += whole.has(GIVEN) ? `else if true then begin ${whole.get(GIVEN)} end else ` : 'else ';
    if (heading.size === 0 || statement.kind === 'repeat') return;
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
    if (heading.size > 0 && statement.kind === 'repeat') {
      this.copyTo(statement.untilKeyword.start);
      this.text += ';';
      this.computeHeading(slot);
      this.text += ' ';
      this.replace(statement.condition.span, HOLDS);
    }
    this.copyTo(statement.span.end);
    if (heading.size > 0 && statement.kind === 'while') this.text += ' end';
    if (whole.size > 0) this.text += ' end';
    if (after.size > 0) {
      this.text += ';';
      this.insert(after);
    }
    this.text += ' end ';
  }

  private replace({ start, end }: Span, name: Bytes): void {
    this.copyTo(start);
    this.text += ` ${name} `;
    this.at = end;
  }
}
