/** Collects Pascal statements to run around the program's own, and writes them into its text. */

import type { Bytes, Span } from '../../../base/source.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import { isLoopHeading, loopStatementAt } from '../../../language/flow/structure.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { indentOf } from '../../../language/syntax/indentation.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { childrenOf } from '../../../language/syntax/walk.ts';

/** Statements, without their semicolons. One may have several lines. */
export type Code = readonly Bytes[];

interface Around {
  readonly before: Bytes[];
  readonly after: Bytes[];
}

export function indented(text: Bytes, margin = '  '): Bytes {
  return text.replaceAll('\n', `\n${margin}`);
}

export function compound(code: Code): Bytes {
  return `begin${indented(`\n${code.join(';\n')}`)}\nend`;
}

/** The code as one statement, to follow `then` or `do`. */
export function branch(code: Code): Bytes {
  return code.length === 1 ? indented(`\n${code[0]}`) : `\n${compound(code)}`;
}

export class Hooks {
  private readonly statements = new Map<syntax.Statement, Around>();
  /** At the start and the end of a list of statements: that of a routine, or of a `repeat`. */
  private readonly lists = new Map<syntax.Statement, Around>();

  constructor(private readonly program: FlowProgram) {}

  before(statement: syntax.Statement, code: Code): void {
    aroundIn(this.statements, statement).before.push(...code);
  }

  after(statement: syntax.Statement, code: Code): void {
    aroundIn(this.statements, statement).after.push(...code);
  }

  onEntry({ block }: Routine, code: Code): void {
    aroundIn(this.lists, block).before.push(...code);
  }

  atEnd({ block }: Routine, code: Code): void {
    aroundIn(this.lists, block).after.push(...code);
  }

  /** Each time that a step begins at the site, which for a loop is before each of its tests. */
  beforeStep(site: Site, code: Code): void {
    const { syntax: statement } = site.statement;
    if (statement.kind === 'repeat') aroundIn(this.lists, statement).after.push(...code);
    else this.before(statement, code);
    if (!isLoopHeading(site)) return;
    if ('body' in statement) this.after(statement.body, code);
    for (const other of this.program.graphs[site.routine.id].sites) {
      if (other.statement.kind === 'continue' && loopStatementAt(other) === site)
        this.before(other.statement.syntax, code);
    }
  }

  write(root: syntax.Node, editor: SourceEditor): void {
    // Where several statements end together, the innermost must close first.
    const closings: (() => void)[] = [];
    const pending = [{ node: root, isListed: false, limit: root.span }];
    for (const { node, isListed, limit } of pending) {
      const around = this.statements.get(node as syntax.Statement);
      if (around) closings.push(wrap(editor, clamped(node.span, limit), around, isListed));
      const ends = this.lists.get(node as syntax.Statement);
      if (ends) closings.push(enclose(editor, node as syntax.Statement, ends));
      const listsChildren = node.kind === 'labeled' ? isListed : ['compound', 'repeat', 'clause'].includes(node.kind);
      for (const child of childrenOf(node)) pending.push({ node: child, isListed: listsChildren, limit: node.span });
    }
    for (const close of closings.reverse()) close();
  }
}

function aroundIn(table: Map<syntax.Statement, Around>, statement: syntax.Statement): Around {
  const around = table.get(statement) ?? { before: [], after: [] };
  table.set(statement, around);
  return around;
}

/** An empty statement may lie just past the end of the statement that it belongs to. */
function clamped(span: Span, limit: Span): Span {
  return span.file === limit.file && span.start > limit.end ? { ...limit, start: limit.end } : span;
}

function wrap(editor: SourceEditor, span: Span, { before, after }: Around, isListed: boolean): () => void {
  const margin = indentOf(span);
  if (span.start === span.end)
    return () => editor.insertAfter(span, ` ${indented(compound([...before, ...after]), margin)} `);
  const opening = before.map((statement) => `${statement};\n`).join('');
  const closing = after.map((statement) => `;\n${statement}`).join('');
  editor.insertBefore(span, indented(isListed ? opening : ` begin${indented(`\n${opening}`)}`.trimStart(), margin));
  return () => editor.insertAfter(span, indented(isListed ? closing : `${indented(closing)}\nend `, margin));
}

function enclose(editor: SourceEditor, list: syntax.Statement, { before, after }: Around): () => void {
  const end = list.kind === 'repeat' ? list.untilKeyword : (list as syntax.CompoundStatement).endKeyword;
  const margin = indentOf(end);
  const keyword = { ...list.span, end: list.span.start + 'begin'.length };
  editor.insertAfter(keyword, before.map((statement) => indented(`\n${statement};`, `${margin}  `)).join(''));
  const closing = after.length === 0 ? '' : indented(`${indented(`;\n${after.join(';\n')}`)}\n`, margin);
  return () => editor.insertBefore(end, closing);
}
