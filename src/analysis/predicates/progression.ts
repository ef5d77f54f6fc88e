/** Checks a `loop` predicate: on each pass a variable has the next value of its progression. */

import { displaySpan } from '../../base/text/display.ts';
import { add } from '../../language/operators/integer.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import { binary, constant, converted, unary, use } from '../../language/semantics/expressions/build.ts';
import { BOOLEAN, DOUBLE, INT64 } from '../../language/types/standard-types.ts';
import { Fault, orFault } from '../../language/values/fault.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import { formatValue } from '../../runtime/format-value.ts';
import type { Detector, Finding, Watch } from './detector.ts';
import { Explainer, faultText } from './explanation.ts';
import { allOf, fitsLedger, ledgerTypeFor, ledgerVariable, type UsualPass } from './ledger.ts';
import { passProbes } from './passes.ts';
import type { Progression } from './predicate.ts';

/** A real that is stepped gathers rounding errors, even in single precision, so it need only be this close. */
export const REAL_TOLERANCE = 1e-5;

/** What the first pass fixes, and what the next pass should see. */
interface Course {
  expected: Value | Fault;
  readonly by?: Integer;
  readonly to?: Integer;
  /** The side of `to` that is past it: 1 above, -1 below, 0 both. */
  readonly direction: number;
}

export function progressionDetector(watch: Watch, predicate: Progression): Detector {
  const { execution, report } = watch;
  const [variable, from, step] = [predicate.variable, predicate.from, predicate.step].map((it) =>
    execution.evaluator(it),
  );
  const to = predicate.to && execution.evaluator(predicate.to);
  const { type } = predicate;
  const { span } = predicate.variable;
  const isReal = type.kind === 'real';
  const courses: (Course | Fault)[] = [];

  const isClose = (a: Value, b: Value): boolean =>
    a === b || (isReal && Math.abs(Number(a) - Number(b)) <= REAL_TOLERANCE * Math.max(1, Math.abs(Number(b))));
  const sideOf = (a: Value, b: Value): number => (isClose(a, b) ? 0 : (a as Integer) > (b as Integer) ? 1 : -1);

  function begin(depth: number): Course {
    const expected = from.value(depth);
    const by = predicate.syntax.progression === 'by' ? (step.value(depth) as Integer) : undefined;
    const last = to?.value(depth) as Integer | undefined;
    const direction = by ? Math.sign(Number(by)) : last === undefined ? 0 : sideOf(last, expected);
    return { expected, by, to: last, direction };
  }

  function advance({ expected, by }: Course, depth: number): Value | Fault {
    if (by === undefined || expected instanceof Fault) return orFault(() => step.value(depth));
    return isReal ? Number(expected) + Number(by) : add(expected as Integer, by);
  }

  function isPast(actual: Value, course: Course): boolean {
    const side = course.to === undefined ? 0 : sideOf(actual, course.to);
    return side !== 0 && side !== -course.direction;
  }

  function check(pass: number, depth: number): boolean {
    if (pass === 1) courses[depth] = orFault(() => begin(depth));
    const course = courses[depth];
    if (course instanceof Fault) return report({ depth, pass, fault: course });
    const { expected } = course;
    const actual = orFault(() => variable.value(depth));
    course.expected = advance(course, depth);
    if (expected instanceof Fault) return report({ depth, pass, fault: expected });
    if (actual instanceof Fault) return report({ depth, pass, fault: actual });
    const holds = isClose(actual, expected) && !isPast(actual, course);
    return report(holds ? undefined : { depth, pass, remembered: [actual, expected, course.to ?? 0] });
  }

  function summary({ fault, remembered = [] }: Finding): string {
    if (fault) return faultText(fault);
    const values = remembered as readonly Value[];
    const [actual, expected, last] = values.map((it) => formatValue(execution.inspector, it, type, span.file));
    const name = displaySpan(span);
    return isClose(values[0], values[1])
      ? `${name} should not go past ${last}, but is ${actual}`
      : `${name} should be ${expected}, but is ${actual}`;
  }

  return {
    probes: passProbes(watch, predicate.placement, check, usualPass(predicate, courses)),
    explain: (finding) => new Explainer(execution, finding.depth).withOperands(summary(finding), [predicate.variable]),
  };
}

/** The variable has its expected value, and lies between the least and the greatest that `to` allows. */
function usualPass({ variable, step, syntax }: Progression, courses: (Course | Fault)[]): UsualPass | undefined {
  const { span } = variable;
  const type = ledgerTypeFor(variable.type);
  if (!type || ledgerTypeFor(step.type) !== type) return undefined;
  const variables = ['expected', 'by', 'least', 'greatest'].map((name) => ledgerVariable(name, type));
  const [expected, by, least, greatest] = variables.map((each) => use(each, span));
  const actual = type === DOUBLE ? converted(variable, DOUBLE, 'none') : variable;
  const atMost = (a: Expression, b: Expression): Expression => binary('<=', [a, b], BOOLEAN, span);
  const isExpected =
    type === DOUBLE
      ? atMost(
          unary('abs', binary('-', [actual, expected], type, span), type, span, 'none'),
          constant(REAL_TOLERANCE, type, span),
        )
      : binary('=', [actual, expected], BOOLEAN, span);
  const [lowest, highest] = type === DOUBLE ? [-Infinity, Infinity] : [INT64.low, INT64.high];
  return {
    variables,
    firstPass: 2,
    holds: allOf(span, isExpected, atMost(least, actual), atMost(actual, greatest)),
    updates: [[variables[0], syntax.progression === 'by' ? binary('+', [expected, by], type, span, 'fault') : step]],
    load(depth) {
      const course = courses[depth];
      if (course === undefined || course instanceof Fault) return undefined;
      const { to, direction } = course;
      const values = [
        course.expected,
        course.by ?? 0,
        direction > 0 ? lowest : (to ?? lowest),
        direction < 0 ? highest : (to ?? highest),
      ];
      return values.every(fitsLedger) ? values : undefined;
    },
    store(depth, [value]) {
      const course = courses[depth];
      if (course !== undefined && !(course instanceof Fault)) course.expected = value;
    },
  };
}
