/** Writes the checks of `zenka` and `loop` predicates, and the count of passes that they need. */

import type { Bytes } from '../../../base/source.ts';
import { predecessorTable } from '../../../language/flow/edges.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import type { Placement } from '../placement.ts';
import { expressionsOf, type Progression, type Zenka } from '../predicate.ts';
import { REAL_TOLERANCE } from '../progression.ts';
import { oldsIn, passesNeeded } from '../zenka.ts';
import { ConditionWriter } from './condition.ts';
import type { Instrumentation } from './context.ts';
import { branch, type Code } from './hooks.ts';
import { standard } from './names.ts';

/** Gives the variable that counts the passes. It must be hooked before any check, which may share its place. */
export function startCount(context: Instrumentation, { site, loop }: Placement): string {
  const { hooks, program } = context;
  const pass = context.declarationsOf(site.routine).declareStandard('pass', 'int64');
  const afresh = [`${pass} := 0`];
  if (loop?.heading) {
    hooks.before(loop.heading.statement.syntax, afresh);
    return pass;
  }
  hooks.onEntry(site.routine, afresh);
  // Labels and other plumbing have no text to hook, so go back to the statements that lead to them.
  const predecessors = predecessorTable(program);
  const approaches = new Set(loop?.approaches);
  const sites = new Set<Site>();
  for (const node of approaches) {
    if (node.site) sites.add(node.site);
    else for (const earlier of predecessors[node.id]) approaches.add(earlier);
  }
  for (const approach of sites) hooks.beforeStep(approach, afresh);
  return pass;
}

export function hookPlaced(context: Instrumentation, predicate: Zenka | Progression, pass: string): void {
  const { hooks } = context;
  const { site, moment } = predicate.placement;
  const { syntax: statement } = site.statement;
  const check = predicate.kind === 'zenka' ? zenkaCheck(context, predicate, pass) : loopCheck(context, predicate, pass);
  const code = [`${pass} := ${pass} + 1`, ...check];
  if (moment === 'start') hooks.beforeStep(site, code);
  else if (moment === 'body' && 'body' in statement) hooks.before(statement.body, code);
  else hooks.after(statement, code);
}

function onPassesAfter(count: number, pass: string, code: Code): Code {
  return count === 0 ? code : [`if ${pass} > ${count} then${branch(code)}`];
}

function zenkaCheck(context: Instrumentation, predicate: Zenka, pass: string): Code {
  const { scope, condition, placement, syntax: written } = predicate;
  const declarations = context.declarationsOf(placement.site.routine);
  const olds = new Map(oldsIn(condition).map((old) => [old, declarations.declareLike('old', old)]));
  const writer = new ConditionWriter({ scope, declarations, support: context.support, checked: [condition], olds });
  const { setUp, value } = writer.translate(written.condition);
  const test = [...setUp, `if not (${value}) then${branch([context.failure(predicate, pass)])}`];
  const code = [...onPassesAfter(passesNeeded(condition), pass, test)];
  // The walk goes from the outside in, so `old(old(x))` takes the inner value before that is replaced.
  walk(written.condition, (node) => {
    const old = writer.oldOf(node);
    if (!old || node.kind !== 'call') return true;
    const kept = writer.translate(node.args[0] as syntax.Expression);
    code.push(...onPassesAfter(passesNeeded(old.operand), pass, [...kept.setUp, `${olds.get(old)} := ${kept.value}`]));
    return true;
  });
  return code;
}

function loopCheck(context: Instrumentation, predicate: Progression, pass: string): Code {
  const { scope, placement, syntax: written } = predicate;
  const { support } = context;
  const declarations = context.declarationsOf(placement.site.routine);
  const writer = new ConditionWriter({ scope, declarations, support, checked: expressionsOf(predicate) });
  const { type } = predicate;
  const asNumber = isOrdinal(type) && type.kind !== 'integer';
  const declare = (stem: string): string =>
    asNumber
      ? declarations.declareStandard(stem, 'int64')
      : declarations.declareLike(stem, { ...predicate.variable, type });
  const assign = (target: string, expression: syntax.Expression): Code => {
    const { setUp, value } = writer.translate(expression);
    return [...setUp, `${target} := ${asNumber ? `${standard(scope, 'ord')}(${value})` : value}`];
  };
  const side = (a: string, b: string, tolerance = type.kind === 'real' ? REAL_TOLERANCE : 0): Bytes =>
    `${support.use('side')}(${a}, ${b}, ${tolerance})`;

  const [actual, expected] = [declare('actual'), declare('expected')];
  const first = [...assign(expected, written.from)];
  const wrong = [type.kind === 'real' ? `${side(actual, expected)} <> 0` : `${actual} <> ${expected}`];
  const by =
    written.progression === 'by' && declarations.declareStandard('by', type.kind === 'real' ? 'double' : 'int64');
  if (by) first.push(...assign(by, written.step));
  if (written.to) {
    const [last, direction] = [declare('last'), declarations.declareStandard('direction', 'longint')];
    const towardsLast = `${direction} := ${side(last, expected)}`;
    first.push(...assign(last, written.to), towardsLast);
    if (by) first.push(`if ${by} <> 0 then ${direction} := ${side(by, '0', 0)}`);
    wrong.push(`(${side(actual, last)} <> 0) and (${side(actual, last)} <> -${direction})`);
  }
  const isWrong = wrong.length === 1 ? wrong[0] : `(${wrong[0]}) or ${wrong[1]}`;
  return [
    `if ${pass} = 1 then${branch(first)}`,
    ...assign(actual, written.variable),
    `if ${isWrong} then${branch([context.failure(predicate, pass)])}`,
    ...(by ? [`${expected} := ${expected} + ${by}`] : assign(expected, written.step)),
  ];
}
