/**
 * Deletes statements from the text, and lifts the chosen branch of a decided one into its place. What stays keeps its
 * comments and its layout, and moves left by as much as it was nested.
 */

import { type Bytes, lineAt, lineOf, type Span, textOf } from '../../../base/source.ts';
import type { CheckedProgram } from '../../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { blanksAt, indentOf, startsLine } from '../../../language/syntax/indentation.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { statementParents, walk } from '../../../language/syntax/walk.ts';
import { jumpsOf } from './jumps.ts';
import { endOfTokens, semicolonAfter, spaced, tokenAfter } from './layout.ts';

export interface Pruning {
  /** The statements whose own work is needed. Those around them stay too, and so do the labels that are in use. */
  readonly kept: ReadonlySet<syntax.Statement>;
  /** For a decided statement, the statements in it that take its place. */
  readonly chosen?: ReadonlyMap<syntax.Statement, readonly syntax.Statement[]>;
}

interface Position {
  /** It is one of a list of statements, and not the only one that its place takes. */
  readonly inList?: boolean;
  /** An `else` follows, which an `if` at its end must not capture. */
  readonly beforeElse?: boolean;
  /** What stood before it on its line is deleted. */
  readonly leadsLine?: boolean;
  /** What it must be followed by, since the text that did so is deleted. */
  readonly suffix: Bytes;
}

/** Gives the nodes that it deleted. */
export function prune(checked: CheckedProgram, pruning: Pruning, editor: SourceEditor): Set<syntax.Node> {
  return new Pruner(checked, pruning, editor).run();
}

class Pruner {
  private readonly removed = new Set<syntax.Node>();
  private readonly live: Set<syntax.Node>;
  private readonly targets: ReadonlySet<syntax.Node>;
  private readonly movedSemicolons = new Set<number>();
  /** By line, how many blanks it loses. */
  private readonly shifts = new Map<number, number>();

  constructor(
    private readonly checked: CheckedProgram,
    private readonly pruning: Pruning,
    private readonly editor: SourceEditor,
  ) {
    const parents = statementParents(checked.parsed[0].tree);
    this.targets = new Set(jumpsOf(checked).flatMap(({ goto, target }) => (pruning.kept.has(goto) ? [target] : [])));
    this.live = new Set([...pruning.kept, ...this.targets]);
    for (const node of this.live) this.live.add(parents.get(node) ?? node);
  }

  run(): Set<syntax.Node> {
    const [file] = this.checked.files;
    walk(this.checked.parsed[0].tree, (node) => {
      if (node.kind === 'block') this.list(node.body.statements);
      return node.kind === 'program' || node.kind === 'block' || node.kind === 'routine';
    });
    for (const [line, shift] of this.shifts) {
      const { start, end } = blanksAt({ file }, file.lineStarts[line - 1]);
      if (end > start && file.text[end] !== '\n')
        this.editor.remove({ file, start, end: Math.min(end, start + shift) });
    }
    return this.removed;
  }

  private list(statements: readonly syntax.Statement[], last: Position = { suffix: '' }): void {
    const final = statements.findLast((statement) => this.live.has(statement));
    for (const statement of statements) {
      if (statement === final) this.statement(statement, { inList: true, ...last });
      else if (this.live.has(statement)) this.statement(statement, { inList: true, suffix: '' });
      else this.remove(statement);
    }
  }

  /** Many write `else begin … end` and `repeat begin … end until`, and mean it. */
  private part(statements: readonly syntax.Statement[]): void {
    const [first] = statements;
    const isBracketed = statements.length === 1 && first.kind === 'compound' && this.live.has(first);
    this.list(isBracketed ? first.statements : statements);
  }

  private remove(node: syntax.Node): void {
    this.removed.add(node);
    this.editor.removeWithSemicolon(node.span);
  }

  private statement(it: syntax.Statement, position: Position): void {
    const chosen = this.pruning.chosen?.get(it);
    if (!this.live.has(it)) this.empty(it, position);
    else if (chosen) this.lift(it, chosen, position);
    else if (it.kind === 'compound' && position.inList) this.lift(it, it.statements, position);
    else if (it.kind === 'if') this.conditional(it, position);
    else if ('body' in it) {
      if (it.kind === 'labeled' && !this.targets.has(it)) this.unlabel(it, position);
      else this.statement(it.body, { ...position, inList: false, leadsLine: false });
    } else {
      if (it.kind === 'case') this.selection(it);
      if (it.kind === 'try-except')
        for (const { body } of it.handlers) this.statement(body, this.within(body, it.otherwise));
      for (const statements of listsIn(it)) this.part(statements);
      this.close(it.span, position);
    }
  }

  private close(span: Span, { suffix }: Position): void {
    if (suffix) this.editor.insertAfter(span, suffix);
  }

  /** For a statement that has to stay as the body of another. */
  private empty(it: syntax.Statement, position: Position): void {
    if (it.kind === 'compound') this.list(it.statements);
    else if (it.kind !== 'empty') {
      this.removed.add(it);
      this.editor.replace(it.span, 'begin end');
    }
    this.close(it.span, position);
  }

  private unlabel(it: syntax.LabeledStatement, position: Position): void {
    this.removed.add(it.label);
    this.editor.remove({ ...it.label.span, end: blanksAt(it.span, it.colon.end).end });
    this.statement(it.body, position);
  }

  private within(body: syntax.Statement, otherwise?: syntax.Clause): Position {
    return { suffix: '', beforeElse: otherwise !== undefined && !semicolonAfter(body.span) };
  }

  private selection({ arms, otherwise }: syntax.CaseStatement): void {
    // In ISO Pascal it is an error if no arm is chosen, so every choice stays.
    const isTotal = this.checked.mode === 'iso' || (otherwise !== undefined && this.live.has(otherwise));
    const needed = isTotal ? arms : arms.filter((arm) => this.live.has(arm));
    const kept = new Set(needed.length > 0 ? needed : arms.slice(0, 1));
    for (const arm of arms) {
      if (kept.has(arm)) this.statement(arm.body, this.within(arm.body, isTotal ? otherwise : undefined));
      else this.remove(arm);
    }
    if (otherwise && isTotal) this.part(otherwise.statements);
    else if (otherwise) this.remove(otherwise);
  }

  private conditional(it: syntax.IfStatement, position: Position): void {
    const { thenBranch, elseBranch } = it;
    const hasElse = elseBranch !== undefined && this.live.has(elseBranch);
    if (hasElse && this.live.has(thenBranch)) {
      this.statement(thenBranch, { suffix: '', beforeElse: true });
      this.statement(elseBranch, { ...position, inList: false, leadsLine: false });
      return;
    }
    if (position.beforeElse) this.editor.insertBefore(it.span, 'begin ');
    const suffix = (position.beforeElse ? ' end' : '') + position.suffix;
    if (hasElse) {
      this.negate(it, it.elseKeyword as Span);
      this.statement(elseBranch, { suffix });
      return;
    }
    if (elseBranch) this.removed.add(elseBranch);
    this.statement(thenBranch, { suffix: suffix + this.removeAfter(thenBranch.span, it.span) });
  }

  /** `if c then else s` becomes `if not c then s`. */
  private negate(it: syntax.IfStatement, elseKeyword: Span): void {
    const { condition } = it;
    const inner = condition.kind === 'parenthesized' ? condition.inner : condition;
    const hasOwnOperators = this.checked.routines.some(({ name }) => name === '=' || name === '<>');
    if (inner.kind === 'binary' && (inner.operator === '=' || inner.operator === '<>') && !hasOwnOperators) {
      this.editor.replace(inner.operatorSpan, inner.operator === '=' ? '<>' : '=');
    } else if (inner.kind === 'unary' && inner.operator === 'not') {
      const not = { ...inner.span, end: inner.operand.span.start };
      this.editor.replace(not, spaced(not, ''));
    } else {
      const isOperation = condition.kind === 'binary';
      this.editor.insertBefore(condition.span, spaced({ ...condition.span, end: 0 }, isOperation ? 'not (' : 'not '));
      if (isOperation) this.editor.insertAfter(condition.span, ')');
    }
    this.removed.add(it.thenBranch);
    this.editor.remove({ ...elseKeyword, start: tokenAfter(condition.span).end });
  }

  /** Puts some of the statements inside `whole` in its place. */
  private lift(whole: syntax.Statement, chosen: readonly syntax.Statement[], position: Position): void {
    const [first, last] = [chosen[0].span, chosen[chosen.length - 1].span];
    const isWrapped = !position.inList && chosen.length > 1;
    const headingEnd = endOfTokens({ ...whole.span, end: first.start });
    const heading = { ...whole.span, end: blanksAt(first, headingEnd).end };
    this.editor.replace(heading, isWrapped ? 'begin ' : '');
    const leadsLine = !isWrapped && (position.leadsLine || startsLine(whole.span));
    if (leadsLine) this.shiftLeft(heading, first, last);

    const moved = this.removeAfter(last, whole.span);
    const end = startsLine(first) ? `\n${indentOf(whole.span)}end` : ' end';
    const suffix = (isWrapped ? end : '') + position.suffix + moved;
    const final = chosen.findLast((statement) => this.live.has(statement));
    if (final && final.span !== last) this.takeSemicolon(final.span);
    if (chosen.length > 1) this.list(chosen, { suffix });
    else this.statement(chosen[0], { ...position, suffix, leadsLine });
  }

  private shiftLeft(heading: Span, first: Span, last: Span): void {
    const line = lineAt(heading.file, heading.end);
    const isOwnLine = lineOf(first) > line;
    const shift = isOwnLine ? indentOf(first).length - indentOf(heading).length : 0;
    if (shift <= 0) return;
    for (let next = line + 1; next <= lineAt(last.file, last.end); next++) {
      this.shifts.set(next, (this.shifts.get(next) ?? 0) + shift);
    }
  }

  /** Deletes the rest of `whole` after a part, but for the part's comments. Gives the `;` that went with it. */
  private removeAfter(part: Span, whole: Span): Bytes {
    if (part.end === whole.end) return '';
    const own = semicolonAfter(part);
    this.takeSemicolon(part);
    const before = own ?? part;
    const rest = tokenAfter(before);
    const isAdjacent = blanksAt(part, before.end).end === rest.start;
    const semicolon = this.takeSemicolon(whole);
    this.editor.remove({ ...whole, start: isAdjacent ? before.end : rest.start });
    return semicolon;
  }

  private takeSemicolon(after: Span): Bytes {
    const semicolon = semicolonAfter(after);
    if (!semicolon || this.movedSemicolons.has(semicolon.start)) return '';
    this.movedSemicolons.add(semicolon.start);
    this.editor.remove(semicolon);
    return textOf(semicolon);
  }
}

function listsIn(it: syntax.Statement): (readonly syntax.Statement[])[] {
  switch (it.kind) {
    case 'compound':
    case 'repeat':
      return [it.statements];
    case 'try-finally':
      return [it.statements, it.finalizer.statements];
    case 'try-except':
      return [it.statements, it.otherwise?.statements ?? []];
    default:
      return [];
  }
}
