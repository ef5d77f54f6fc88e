/**
 * Gives a recursive routine a version for each value of the arguments that steer it.
 *
 *   pow(x, 2)        pow_2(x, 2), which calls pow_1(base, e div 2), which calls pow_0(base, e - 1)
 *
 * A version is only a copy under another name, so it does not matter to the program which one a call takes. But all the
 * calls of one version pass the same values, which the other passes then fold.
 */

import { type Span, textOf } from '../../../base/source.ts';
import { expressionsOf } from '../../../language/flow/effects.ts';
import type { CallNode } from '../../../language/flow/graph.ts';
import { isStep } from '../../../language/flow/location.ts';
import { subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type { Fragment, SourceEditor } from '../../../language/syntax/edit.ts';
import { indentOf } from '../../../language/syntax/indentation.ts';
import { hasDirective } from '../../../language/syntax/scanner.ts';
import type { Identifier } from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import type { Invocation } from '../analysis/facts.ts';
import type { Draft } from '../draft.ts';
import { overloadedRoutines } from '../rewriting/overloads.ts';
import type { Candidate, Size } from './trial.ts';

const MOST_VERSIONS = 32;
/** Versions with no tests may be twice as long as their routine and this much more, or one statement each. */
const SPARE_STATEMENTS = 4;

/** For each call, the one version that it leads to; undefined if it leads to several, or to the routine itself. */
type Links = Map<CallNode, Version | undefined>;

interface Version {
  readonly routine: Routine;
  readonly name: string;
  readonly links: Links;
}

/** One candidate for each group of routines that call one another. If it `mayGrow`, it may do so to lose every test. */
export function recursionsToUnfold(draft: Draft, mayGrow: boolean): Candidate[] {
  const { calls } = draft.facts.slots.analysis;
  const names = new Set(draft.program.checked.files.flatMap(({ text }) => text.toLowerCase().match(/\w+/g) ?? []));
  const copiable = copiableRoutines(draft);
  const invocations = new Map(calls.groups.map((group): [readonly Routine[], Invocation[]] => [group, []]));
  const groupOf = new Map(calls.groups.flatMap((group) => group.map((routine) => [routine, group] as const)));
  for (const it of draft.facts.invocations) invocations.get(groupOf.get(it.callee) ?? [])?.push(it);
  return [...invocations].flatMap(([group, own]): Candidate[] => {
    if (own.length === 0 || !group.every((routine) => copiable.has(routine))) return [];
    const entries = linkVersions(group, own, draft, names);
    const versions = calleesFirst(entries);
    if (!versions || versions.length === 0) return [];
    const isSimpler = (after: Size, { statements, tests }: Size): boolean => {
      const room = mayGrow && after.tests === 0 ? Math.max(statements + SPARE_STATEMENTS, versions.length) : 0;
      return after.tests < tests && after.statements <= statements + room;
    };
    const sites = group.flatMap(({ id }) => draft.program.graphs[id].sites).filter(isStep);
    return [{ sites, isSimpler, apply: (editor) => writeVersions(entries, versions, draft, editor) }];
  });
}

/** A copy would have typed constants of its own, and might be compiled under other switches. */
function copiableRoutines({ routines, program }: Draft): Set<Routine> {
  const overloaded = overloadedRoutines(program.checked);
  const parents = new Set(routines.map(({ parent }) => parent));
  const isPlain = (it: Routine): boolean => it.locals.every(({ owner }) => owner) && !hasDirective(it.span);
  return new Set(routines.filter((it) => isPlain(it) && !overloaded.has(it) && !parents.has(it)));
}

/** By position, whether a parameter is one that the routine tests. */
function steering(routine: Routine, { program }: Draft): boolean[] {
  const tests = program.graphs[routine.id].sites.filter(({ kind }) => kind === 'test');
  const parts = tests.flatMap(({ nodes }) => nodes.flatMap(expressionsOf)).flatMap(subexpressionsOf);
  const tested = new Set(parts.map((it) => it.kind === 'variable' && it.variable));
  return routine.parameters.map((it) => tested.has(it) && !it.byReference && isOrdinal(it.type));
}

/** Gives the links of the calls from outside the group. */
function linkVersions(
  group: readonly Routine[],
  invocations: readonly Invocation[],
  draft: Draft,
  names: Set<string>,
): Links {
  const steers = new Map(group.map((routine) => [routine, steering(routine, draft)]));
  const byValues = new Map<string, Version>();
  const byInvocation = new Map<Invocation | undefined, Version | undefined>();
  const entries: Links = new Map();
  for (const invocation of invocations) {
    const { node, callee, args = [] } = invocation;
    const values = args.flatMap((value, index) => (steers.get(callee)?.[index] ? [value ?? ''] : []));
    const key = `${callee.id} ${values}`;
    if (!byValues.has(key) && values.some((value) => value !== '')) {
      const suffix = values
        .filter((value) => value !== '')
        .join('_')
        .replaceAll('-', 'minus');
      byValues.set(key, { routine: callee, name: freshName(`${callee.name}_${suffix}`, names), links: new Map() });
    }
    const version = byValues.get(key);
    byInvocation.set(invocation, version);
    const links = steers.has(node.routine) ? byInvocation.get(invocation.caller)?.links : entries;
    links?.set(node, links.has(node) && links.get(node) !== version ? undefined : version);
  }
  return entries;
}

function freshName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  while (taken.has(name.toLowerCase())) name += '_';
  taken.add(name.toLowerCase());
  return name;
}

/** The versions in use. Undefined if there are too many, or if some call still needs the routine itself. */
function calleesFirst(entries: Links): Version[] | undefined {
  const [begun, done] = [new Set<Version>(), new Set<Version>()];
  const add = (version: Version | undefined): boolean => {
    if (!version || begun.size > MOST_VERSIONS) return false;
    if (begun.has(version)) return done.has(version);
    begun.add(version);
    return [...version.links.values()].every(add) && Boolean(done.add(version));
  };
  return [...entries.values()].every(add) ? [...done] : undefined;
}

function writeVersions(entries: Links, versions: readonly Version[], draft: Draft, editor: SourceEditor): void {
  for (const [{ call }, version] of entries)
    editor.replace(call.callee.span, version?.name ?? textOf(call.callee.span));
  for (const version of versions) {
    for (const { span } of version.routine.declarations) {
      editor.insertAfter(span, `\n\n${indentOf(span)}`, ...copyOf(span, renamings(version, draft)));
    }
  }
}

function renamings({ routine, name, links }: Version, { program }: Draft): [Span, string][] {
  const isResultName = (it: Identifier): boolean => {
    const meaning = program.checked.meanings.get(it);
    return meaning?.kind === 'variable' && meaning.variable === routine.result && it.key === routine.name.toLowerCase();
  };
  const found = [...links].map(([{ call }, callee]): [Span, string] => [call.callee.span, callee?.name ?? '']);
  for (const { heading, block } of routine.declarations) {
    found.push([heading.name.span, name]);
    if (block) walk(block, (it) => void (it.kind === 'identifier' && isResultName(it) && found.push([it.span, name])));
  }
  return found.sort(([a], [b]) => a.start - b.start);
}

function copyOf(whole: Span, renamed: readonly [Span, string][]): Fragment[] {
  const fragments: Fragment[] = [];
  let { start } = whole;
  for (const [span, name] of renamed.filter(([it]) => it.start >= whole.start && it.end <= whole.end)) {
    fragments.push({ ...whole, start, end: span.start }, { text: name, origin: span });
    start = span.end;
  }
  return [...fragments, { ...whole, start }];
}
