/** Traps where the layout says one thing and the grammar another: `then;`, a missing `begin`, a dangling `else`. */

import { lineAt, lineOf, type Span } from '../../base/source.ts';
import { displayText } from '../../base/text/display.ts';
import { effectsOf } from '../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { indentOf, startsLine } from '../../language/syntax/indentation.ts';
import type { IfStatement, Node, Statement } from '../../language/syntax/tree.ts';
import { walk } from '../../language/syntax/walk.ts';
import type { Trap } from './trap.ts';

/** Text further along a line than this is not laid out by hand. */
const MAX_COLUMN = 400;

/** The last thing that a structured statement controls, and the keyword before it. */
interface Tail {
  readonly keyword: 'then' | 'else' | 'do';
  readonly body: Statement;
}

function tailOf(statement: Statement): Tail | undefined {
  if (statement.kind === 'if') {
    const { thenBranch, elseBranch } = statement;
    return elseBranch ? { keyword: 'else', body: elseBranch } : { keyword: 'then', body: thenBranch };
  }
  return 'body' in statement && statement.kind !== 'labeled' ? { keyword: 'do', body: statement.body } : undefined;
}

/** It is further right however wide a tab is. */
function isDeeper(one: Span, other: Span): boolean {
  const widthAt = (span: Span, tab: string): number => indentOf(span).replaceAll('\t', tab).length;
  const stops = (span: Span): number => displayText(indentOf(span), span.file.encoding).length;
  return stops(one) > stops(other) && widthAt(one, '  ') > widthAt(other, '  ');
}

function lastLineOf({ file, end }: Span): number {
  return lineAt(file, end);
}

/** A loop that waits, as `while not keypressed do;` does, needs no body. */
function doesWork(site: Site): boolean {
  return site.nodes.some((node) => node.kind === 'call' || effectsOf(node).builtins.length > 0);
}

function straySemicolon(site: Site, keyword: string, next: Statement | undefined): Trap | undefined {
  const { syntax } = site.statement;
  const { span } = syntax;
  if (span.file.text.slice(span.end, span.end + MAX_COLUMN).trimStart()[0] !== ';') return undefined;
  const looksControlled =
    next && (next.kind === 'compound' || isDeeper(next.span, span) || lineOf(next.span) === lastLineOf(span));
  const isPointless = (keyword === 'then' || syntax.kind === 'while') && !doesWork(site);
  if (next === undefined || !(looksControlled || isPointless)) return undefined;
  const outcome = keyword === 'do' ? 'is not inside it' : 'always runs';
  return {
    kind: 'stray-semicolon',
    span: { ...span, start: span.end - keyword.length },
    message: `the ; after ${keyword} ends the statement, so line ${lineOf(next.span)} ${outcome}; remove the ;`,
    sites: [site],
  };
}

/** Each statement inside it stands further right than the one that controls it, so its indentation can be trusted. */
function isStaircase(statement: Statement): boolean {
  let outer = statement;
  for (let tail = tailOf(outer); tail; tail = tailOf(outer)) {
    const heading = (outer.kind === 'if' && outer.elseKeyword) || outer.span;
    if (startsLine(tail.body.span) && !isDeeper(tail.body.span, heading)) return false;
    outer = tail.body;
  }
  return outer.kind !== 'compound';
}

function missingBegin(site: Site, { keyword, body }: Tail, next: Statement, outermost: Statement): Trap | undefined {
  const linedUp = startsLine(body.span) && startsLine(next.span) && indentOf(next.span) === indentOf(body.span);
  if (!linedUp || !isStaircase(outermost)) return undefined;
  const { syntax } = site.statement;
  const line = lineOf((syntax.kind === 'if' && syntax.elseKeyword) || syntax.span);
  const message =
    `this is indented as if it were under the ${keyword} on line ${line}, but that takes only one statement; ` +
    'put begin and end around them';
  return { kind: 'missing-begin', span: next.span, message, sites: [site] };
}

function danglingElse(site: Site, outer: IfStatement): Trap | undefined {
  let inner: Statement | undefined = outer.elseBranch ? undefined : outer.thenBranch;
  while (inner && inner.kind !== 'if') inner = tailOf(inner)?.body;
  const keyword = inner?.elseKeyword;
  if (!inner || !keyword || !startsLine(keyword) || !startsLine(outer.span)) return undefined;
  if (indentOf(keyword) !== indentOf(outer.span) || !isDeeper(inner.span, keyword)) return undefined;
  const message =
    `this else lines up with the if on line ${lineOf(outer.span)}, but belongs to the one on line ` +
    `${lineOf(inner.span)}; put begin and end around the inner if`;
  return { kind: 'dangling-else', span: keyword, message, sites: [site] };
}

/** Looks at a statement of a list, and at each statement that ends where it ends. */
function trapBetween(outermost: Statement, next: Statement | undefined, sites: Map<Node, Site>): Trap | undefined {
  if (next && next.span.file !== outermost.span.file) return undefined;
  let statement = outermost;
  for (let tail = tailOf(statement); tail; tail = tailOf(statement)) {
    const site = sites.get(statement);
    const isEmpty = tail.body.kind === 'empty';
    const trap =
      site && (isEmpty ? straySemicolon(site, tail.keyword, next) : next && missingBegin(site, tail, next, outermost));
    if (trap) return trap;
    statement = tail.body;
  }
  return undefined;
}

export function layoutTraps(program: FlowProgram): Trap[] {
  const sites = new Map<Node, Site>(program.sites.map((site) => [site.statement.syntax, site]));
  const traps: (Trap | undefined)[] = [];
  for (const { block } of program.checked.routines) {
    walk(block, (node) => {
      const site = sites.get(node);
      if (node.kind === 'if' && site) traps.push(danglingElse(site, node));
      const list: readonly Statement[] = 'statements' in node ? node.statements : [];
      for (const [index, statement] of list.entries()) traps.push(trapBetween(statement, list[index + 1], sites));
    });
  }
  return traps.filter((trap) => trap !== undefined);
}
