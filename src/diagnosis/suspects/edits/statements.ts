/** Edits of whole statements: one too many, one missing, two in the wrong order, or a `begin` in the wrong place. */

import { lineAt, lineOf, type Span, textOf } from '../../../base/source.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { code, type Edit, endOf, type Patch, startOf } from './edit.ts';
import type { Omissions } from './omissions.ts';

const MOST_ADOPTED = 3;

/** The statement that ends a structured one, and that the next could be taken to join. */
function tailOf(statement: syntax.Statement): syntax.Statement | undefined {
  if (statement.kind === 'if') return statement.elseBranch ?? statement.thenBranch;
  return ['while', 'for', 'for-in', 'with'].includes(statement.kind) && 'body' in statement
    ? statement.body
    : undefined;
}

export class StatementEdits {
  private readonly edits: Edit[] = [];
  private readonly sites: readonly Site[];

  constructor(
    program: FlowProgram,
    private readonly omissions: Omissions,
    private readonly routine: Routine,
  ) {
    this.sites = program.graphs[routine.id].sites;
  }

  all(): Edit[] {
    walk(this.routine.block, (node) => {
      if ('statements' in node) this.list(node.statements, node.span);
      if (node.kind === 'if' && node.thenBranch.kind === 'empty')
        this.insertions(node.thenBranch.span, [node], node.span);
      if (tailOf(node as syntax.Statement)?.kind === 'empty')
        this.insertions(endOf(node.span), [node as syntax.Statement], node.span);
      return true;
    });
    return this.edits;
  }

  private sitesIn({ file, start, end }: Span): Site[] {
    return this.sites.filter(({ span }) => span.file === file && span.start >= start && span.start < end);
  }

  private add(
    patches: readonly Patch[],
    likelihood: number,
    description: string,
    blames: readonly Span[],
    within: Span,
  ): void {
    if (patches.some(({ span }) => span.file !== within.file)) return;
    this.edits.push({ patches, likelihood, description, blames, sites: this.sitesIn(within) });
  }

  private list(statements: readonly syntax.Statement[], whole: Span): void {
    for (const [index, statement] of statements.entries()) {
      const { span } = statement;
      const next = statements[index + 1];
      if (statement.kind === 'assignment' || statement.kind === 'call-statement') {
        this.add([{ span, text: '' }], 0.5, 'removing this statement', [span], span);
      }
      if (next) {
        const swap = [
          { span, text: textOf(next.span) },
          { span: next.span, text: textOf(span) },
        ];
        const description = `running it after line ${lineOf(next.span)}`;
        this.add(swap, 0.55, description, [span, next.span], { ...span, end: next.span.end });
      }
      this.adoptions(statement, statements.slice(index + 1, index + 1 + MOST_ADOPTED));
      this.insertions(startOf(span), [statement, ...statements.slice(Math.max(index - 1, 0), index)], whole);
    }
    const last = statements.at(-1);
    if (last) this.insertions(endOf(last.span), [last], whole);
  }

  /** A stray `;` after `then` or `do`, or a missing `begin`, has left the statements that follow outside. */
  private adoptions(statement: syntax.Statement, following: readonly syntax.Statement[]): void {
    for (let [owner, tail] = [statement, tailOf(statement)]; tail; [owner, tail] = [tail, tailOf(tail)]) {
      const isEmpty = tail.kind === 'empty';
      for (const [index, { span }] of following.entries()) {
        const opening = { span: isEmpty ? endOf(owner.span) : startOf(tail.span), text: ' begin ' };
        const lines = index === 0 ? `line ${lineOf(span)}` : `lines ${lineOf(following[0].span)} to ${lineOf(span)}`;
        const description =
          isEmpty && index === 0
            ? 'removing the ; that ends this heading'
            : `putting ${lines} inside it, with begin and end,`;
        const blames = isEmpty ? [owner.span] : [owner.span, following[0].span];
        const likelihood = (isEmpty ? 1 : tail.kind === 'compound' ? 0.55 : 0.8) - 0.05 * index;
        this.add([opening, { span: endOf(span), text: ' end' }], likelihood, description, blames, statement.span);
      }
      const leaving = tail.kind === 'compound' && owner === statement ? tail.statements.at(-1) : undefined;
      if (!leaving) continue;
      const patches = [
        { span: leaving.span, text: '' },
        { span: endOf(statement.span), text: `; ${textOf(leaving.span)}` },
      ];
      this.add(
        patches,
        0.55,
        `moving it out of the statement on line ${lineOf(statement.span)}`,
        [leaving.span],
        leaving.span,
      );
    }
  }

  /** `neighbours` are the statements beside the place, the one that would most miss the new one first. */
  private insertions(place: Span, neighbours: readonly syntax.Statement[], within: Span): void {
    const sites = this.sitesIn(within);
    const near = neighbours.flatMap(({ span }) => this.sitesIn(span));
    const candidates = this.omissions.beside(near, sites);
    const gap = gapAt(place, neighbours);
    const blames = [...(gap ? [gap] : []), ...neighbours.map(({ span }) => span)];
    const isAfter = place.start >= neighbours[0].span.end;
    const isBranch = tailOf(neighbours[0])?.kind === 'empty' && isAfter;
    for (const [text, likelihood] of candidates) {
      const patch = { span: place, text: isBranch ? ` ${text} ` : isAfter ? `; ${text}` : `${text}; ` };
      const where = gap
        ? 'here'
        : `${isBranch ? 'to' : isAfter ? 'after' : 'before'} line ${lineOf(neighbours[0].span)}`;
      const description = `adding ${code(text)} ${where}`;
      this.edits.push({
        patches: [patch],
        likelihood: likelihood * (gap || isBranch ? 1.2 : 1),
        description,
        blames,
        sites,
        family: text,
      });
    }
  }
}

/** A line next to the place that has nothing on it, or only a `;`, where a statement seems to have been meant. */
function gapAt({ file, start }: Span, [neighbour]: readonly syntax.Statement[]): Span | undefined {
  const line = lineAt(file, start) + (start >= neighbour.span.end ? 1 : -1);
  const [from, to] = [file.lineStarts[line - 1], file.lineStarts[line]];
  return to !== undefined && from !== undefined && /^[\s;]*$/.test(file.text.slice(from, to))
    ? { file, start: from, end: from }
    : undefined;
}
