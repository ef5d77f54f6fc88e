// Holds an analysis against a run. Before each node, the interpreter's own evaluator gives the value of every variable
// and makes every check, and each must be as the analysis said.

import { cellOfField, cellsOf } from '../../src/analysis/dependence/memory/cells.ts';
import type { IntervalAnalysis } from '../../src/analysis/intervals/analysis.ts';
import type { Check } from '../../src/analysis/intervals/checks.ts';
import { contains, type Interval } from '../../src/analysis/intervals/domain/interval.ts';
import { lineOf } from '../../src/base/source.ts';
import { displaySpan } from '../../src/base/text/display.ts';
import { expressionsOf } from '../../src/language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../src/language/flow/graph.ts';
import { toExtended } from '../../src/language/operators/real-arithmetic.ts';
import { type Expression, operandsOf } from '../../src/language/semantics/expression.ts';
import type { Variable } from '../../src/language/semantics/symbols.ts';
import { BYTE, INT64 } from '../../src/language/types/standard-types.ts';
import { isOrdinal, type OrdinalType, type Type } from '../../src/language/types/types.ts';
import { Fault } from '../../src/language/values/fault.ts';
import { Extended } from '../../src/language/values/real/extended.ts';
import type { Integer } from '../../src/language/values/value.ts';
import type { Evaluator, Execution } from '../../src/runtime/execution.ts';

/** A node is looked at on each of its first visits, and then ever more rarely. */
const CLOSE_VISITS = 40;
const ELEMENTS_SAMPLED = 12;

export class Oracle {
  readonly violations = new Set<string>();
  readonly counts = { values: 0, checks: 0, failures: 0 };
  private readonly visits = new Map<FlowNode, number>();
  private readonly evaluators = new Map<Expression, Evaluator>();
  private readonly claims = new Map<Site, [Variable, Interval[]][]>();
  private readonly trapping = new Map<Expression, Expression>();
  private readonly checks = new Map<Expression, Check[]>();

  constructor(
    private readonly program: FlowProgram,
    private readonly analysis: IntervalAnalysis,
    private readonly execution: Execution,
  ) {
    for (const it of analysis.checks) this.checks.set(it.expression, [...(this.checks.get(it.expression) ?? []), it]);
  }

  run(time: number) {
    const stops = (node: FlowNode) => {
      const visits = (this.visits.get(node) ?? 0) + 1;
      this.visits.set(node, visits);
      if (visits <= CLOSE_VISITS || visits % (1 + (visits >> 5)) === 0) this.inspect(node);
      return false;
    };
    const stop = this.execution.run({ time, probes: [{ kind: 'before', nodes: this.program.nodes, stops }] });
    if (stop.reason === 'fault' && stop.failure.time === this.execution.time) this.inspect(stop.failure.node);
    return stop;
  }

  private inspect(node: FlowNode) {
    if (!this.analysis.reaches(node)) this.violations.add(`line ${lineOf(node.span)}: unreachable, but it runs`);
    if (node.beginsStep && node.site && this.analysis.reaches(node)) this.inspectVariables(node.site);
    try {
      for (const expression of node.kind === 'assign' ? [node.value] : expressionsOf(node)) this.walk(expression);
      // A variable that is only written has no check, though the next node may read the very same expression.
      if (node.kind === 'assign' && node.target.kind !== 'variable') this.walk(node.target);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
  }

  private inspectVariables(site: Site) {
    const visible = () => site.statement.scope.visibleVariables();
    const claims = this.claims.get(site) ?? visible().map((it) => [it, this.analysis.partsAt(site, it)] as const);
    this.claims.set(site, claims as [Variable, Interval[]][]);
    for (const [variable, intervals] of claims) {
      const address = this.execution.inspector.addressOf(variable);
      if (address === undefined || variable.type.kind === 'openArray') continue;
      for (const [index, values] of this.valuesAt(address, variable.type).entries()) {
        this.counts.values += values.length;
        const stray = values.find((value) => !contains(intervals[index], value));
        if (stray === undefined) continue;
        const { low, high } = intervals[index];
        const name = variable.name + cellsOf(variable.type)[index].path;
        this.violations.add(`line ${site.line}: ${name} is ${stray}, outside ${low}..${high}`);
      }
    }
  }

  /** For each of the type's parts, what it holds. Of a long array, only the ends are looked at. */
  private valuesAt(address: number, type: Type): Integer[][] {
    if (type.kind === 'array') {
      const count = Number(type.index.high) - Number(type.index.low) + 1;
      const positions = [...Array(Math.min(count, ELEMENTS_SAMPLED)).keys(), count - 1];
      const elements = positions.map((at) => this.valuesAt(address + at * type.element.size, type.element));
      return elements[0].map((_, index) => elements.flatMap((parts) => parts[index]));
    }
    if (type.kind === 'record') {
      const parts = cellsOf(type).map((): Integer[] => []);
      for (const field of type.fields) {
        const { offset, shared } = cellOfField(type, field);
        const values = shared ? [] : this.valuesAt(address + field.offset, field.type);
        parts.splice(offset, values.length, ...values);
      }
      return parts;
    }
    try {
      return [this.scalarAt(address, type)];
    } catch (error) {
      if (error instanceof Fault) return [[]];
      throw error;
    }
  }

  private scalarAt(address: number, type: Type): Integer[] {
    const { inspector } = this.execution;
    const load = (as = type) => inspector.load(address, as);
    if (isOrdinal(type)) return [load() as Integer];
    if (type.kind === 'shortString') return [load(BYTE) as number];
    if (type.kind === 'longString') return [(load() as string).length];
    if (type.kind === 'dynamicArray') return [inspector.lengthOf(load() as number)];
    if (type.kind === 'real') return [Number(toExtended(load()).compare(Extended.ZERO) !== 0)];
    return type.kind === 'pointer' || type.kind === 'routine' ? [Number(load() !== 0)] : [];
  }

  private evaluatorOf(expression: Expression) {
    const evaluator = this.evaluators.get(expression) ?? this.execution.evaluator(expression);
    this.evaluators.set(expression, evaluator);
    return evaluator;
  }

  private valueOf(expression: Expression) {
    return this.evaluatorOf(expression).value() as Integer;
  }

  /** Makes the checks in an expression in the interpreter's order, and throws at the first that faults. */
  private walk(expression: Expression) {
    if (expression.kind === 'shortCircuit') {
      this.walk(expression.left);
      if ((this.valueOf(expression.left) !== 0) === (expression.operator === 'and')) this.walk(expression.right);
      return;
    }
    const operands = operandsOf(expression);
    const checkedFirst = expression.kind === 'call' ? operands.slice(0, 1) : operands;
    for (const operand of checkedFirst) this.walk(operand);
    this.makeChecks(expression);
    for (const operand of operands.slice(checkedFirst.length)) this.walk(operand);
  }

  private makeChecks(expression: Expression) {
    for (const check of this.checks.get(expression) ?? []) {
      const fails = this.fails(check);
      this.counts.checks++;
      if (fails) this.counts.failures++;
      if (check.verdict !== 'maybe' && check.verdict !== (fails ? 'error' : 'safe')) {
        const what = `the ${check.kind} check of ${displaySpan(check.span)}`;
        this.violations.add(
          `line ${lineOf(check.span)}: ${what} is ${check.verdict}, but ${fails ? 'fails' : 'passes'}`,
        );
      }
      if (fails && check.faults) throw new Fault(0, 'a check fails');
    }
  }

  private fails({ kind, expression, subject }: Check): boolean {
    if (kind === 'unassigned') return !this.execution.inspector.isAssigned(this.evaluatorOf(subject).address(), 1);
    if (kind === 'nil') return this.valueOf(subject) === 0;
    if (kind === 'division') {
      const divisor = this.valueOf(subject);
      if (expression.kind === 'binary' && expression.operator === 'isoMod') return divisor <= 0;
      return isOrdinal(subject.type) ? divisor === 0 : toExtended(divisor).compare(Extended.ZERO) === 0;
    }
    if (expression.kind === 'builtin' && kind === 'index') {
      const [index, low, high] = expression.args.map((argument) => this.valueOf(argument));
      return index < low || index > high;
    }
    if (expression.kind === 'element') return !contains(this.indicesOf(expression.base), this.valueOf(subject));
    if (expression.kind === 'conversion') return !contains(expression.type as OrdinalType, this.valueOf(subject));
    return this.overflows(expression);
  }

  private indicesOf(base: Expression): Interval {
    const { type, span } = base;
    if (type.kind === 'array') return type.index;
    if (type.kind === 'shortString') return { low: 0, high: type.capacity };
    const length = this.execution.evaluator({ kind: 'length', operand: base, type: INT64, span }).value() as number;
    return type.kind === 'longString' ? { low: 1, high: length } : { low: 0, high: length - 1 };
  }

  /** Evaluates the operator as it is under `{$Q+}`. */
  private overflows(expression: Expression) {
    const trapping = this.trapping.get(expression) ?? ({ ...expression, overflow: 'fault' } as Expression);
    this.trapping.set(expression, trapping);
    try {
      this.valueOf(trapping);
      return false;
    } catch (error) {
      if (error instanceof Fault && error.code === 215) return true;
      throw error;
    }
  }
}
