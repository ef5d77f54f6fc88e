/** The arrays that the calls under way work on, with the variables that index them. */

import { displaySpan } from '../../base/text/display.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { isString, type Type } from '../../language/types/types.ts';
import { Changes } from '../changes.ts';
import type { Expressions } from '../expressions.ts';
import { holdsLinks } from '../heap/nodes.ts';
import type { Navigator } from '../navigator.ts';
import { orProblem } from '../problem.ts';
import { freshnessOfVariable } from '../slicing/freshness.ts';
import type { Stack } from '../stack.ts';
import type { Target } from '../target.ts';
import { isUnassigned, type TypedValue, typedValueOfVariable } from '../typed-value.ts';
import type { ArrayAxis, ArrayCell, ArrayView, IndexMark } from '../views/pictures.ts';
import { type Elements, elementsOf, partInUse } from './elements.ts';
import { indexVariablesOf, isArithmetic, subscriptsIn, unconverted } from './indexes.ts';

/** How many calls out an array is looked for, as from `swap` to the `sort` that called it. */
const FRAMES_SEARCHED = 4;
const MOST_ARRAYS = 8;
/** A quick look for the part in use goes through about this many bytes. */
const QUICK_LOOK_BYTES = 8192;
const LONGEST_MARK = 9;
const CELL_ROOM = 10;

interface Found {
  readonly variable: Variable;
  readonly depth: number;
  /** It is indexed in the call at that depth. */
  readonly isIndexed: boolean;
}

function isArray(type: Type): boolean {
  return type.kind === 'array' || type.kind === 'dynamicArray' || type.kind === 'openArray';
}

export class Arrays {
  private readonly changes = new Changes<string, string>();
  private listed = new Map<number, TypedValue>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
  ) {}

  /** Those that the frame or its nearest callers index, and then the others that it can see. */
  atWork(frame: number): ArrayView[] {
    const { execution, run } = this.target;
    const { scope, depth: selected } = this.stack.evaluationScope(frame);
    const visible = scope.visibleVariables();
    const found: Found[] = [];
    for (let depth = selected; depth >= Math.max(selected - FRAMES_SEARCHED, 0); depth--) {
      const indexed = indexVariablesOf(run.program.graphs[execution.frame(depth).routine.id]).keys();
      for (const variable of indexed) found.push({ variable, depth, isIndexed: true });
    }
    for (const variable of visible)
      if (isArray(variable.type)) found.push({ variable, depth: selected, isIndexed: false });

    const views = new Map<number, ArrayView>();
    this.listed = new Map();
    for (const each of found) {
      const { variable, depth } = each;
      const address = execution.inspector.addressOf(variable, depth);
      if (address === undefined || views.has(address) || views.size >= MOST_ARRAYS) continue;
      const isVisible = visible.includes(variable) && execution.inspector.addressOf(variable, selected) === address;
      const axes = orProblem(
        () => this.axesOf(each, address),
        () => undefined,
      );
      if (axes) views.set(address, { id: address, name: variable.name, isVisible, axes });
    }
    return [...views.values()].sort((one, other) => one.id - other.id);
  }

  /** The element at some offsets, one for each axis, of an array that `atWork` has just listed. */
  cell(id: number, offsets: readonly number[]): ArrayCell | undefined {
    const { inspector } = this.target.execution;
    this.changes.arriveAt(this.navigator.stop);
    const indexes: string[] = [];
    let value = this.listed.get(id);
    for (const offset of offsets) {
      const elements = value && elementsOf(inspector, value);
      if (elements === undefined || offset >= elements.count) return undefined;
      indexes.push(elements.indexText(offset));
      value = elements.at(offset);
    }
    if (value === undefined) return undefined;
    const unassigned = isUnassigned(inspector, value);
    const text = this.expressions.format(value, CELL_ROOM, true);
    const number = value.type.kind === 'integer' || value.type.kind === 'real' ? Number(text) : undefined;
    const changed = this.changes.differs(`${id} ${offsets}`, unassigned ? '' : text) && !unassigned;
    return { indexes, text, number, unassigned, changed };
  }

  /** The offset of the first element that is in use, however large the array. */
  firstInUse(expression: string, frame: number): number {
    const seenFrom = this.stack.evaluationScope(frame);
    const { inspector } = this.target.execution;
    const look = (value: TypedValue): number => {
      const elements = elementsOf(inspector, value);
      return (elements && partInUse(inspector, elements, elements.count)?.[0]) ?? 0;
    };
    return this.expressions.inspect(this.expressions.compile(expression, seenFrom.scope), seenFrom, look);
  }

  private axesOf(found: Found, address: number): ArrayAxis[] | undefined {
    const { target } = this;
    const { inspector } = target.execution;
    const { variable, depth } = found;
    if (variable.role === 'temporary' || variable.role === 'library' || variable.span?.file.isLibrary) return undefined;
    if (freshnessOfVariable(target, variable, depth) !== 'fresh') return undefined;
    const value = typedValueOfVariable(target.execution, variable, depth);
    const rows = elementsOf(inspector, value);
    if (rows === undefined || rows.count === 0 || holdsLinks(rows.element)) return undefined;
    const first = this.axisOf(rows, found, 0);
    const columns = isString(rows.element) ? undefined : elementsOf(inspector, rows.at(first.inUse[0]));
    if (columns && isArray(columns.element)) return undefined;
    this.listed.set(address, value);
    return columns ? [first, this.axisOf(columns, found, 1)] : [first];
  }

  private axisOf(elements: Elements, found: Found, axis: number): ArrayAxis {
    const most = Math.ceil(QUICK_LOOK_BYTES / Math.max(elements.element.size, 1));
    const { count } = elements;
    const isLarge = elements.element.size > QUICK_LOOK_BYTES;
    const inUse = (isLarge ? undefined : partInUse(this.target.execution.inspector, elements, most)) ?? [0, 0];
    // Use that reaches the end of the quick look may go on beyond it.
    const last = isLarge || inUse[1] === most - 1 ? count - 1 : inUse[1];
    return { count, inUse: [inUse[0], last], marks: found.isIndexed ? this.marksOf(elements, found, axis) : [] };
  }

  /** The index variables, and such indexes as `j + 1` in the statement that the call is at. */
  private marksOf({ low }: Elements, { variable: array, depth }: Found, axis: number): IndexMark[] {
    const { target, expressions, navigator } = this;
    const { execution, run } = target;
    const { routine, node } = execution.frame(depth);
    const mark = (name: string, read: () => TypedValue | undefined): IndexMark[] => {
      const index = orProblem(read, () => undefined);
      return index ? [{ name, offset: Number(index.value) - low, value: expressions.format(index) }] : [];
    };
    const ofVariable = (variable: Variable): TypedValue | undefined => {
      const value = typedValueOfVariable(execution, variable, depth);
      return isUnassigned(execution.inspector, value) || freshnessOfVariable(target, variable, depth) !== 'fresh'
        ? undefined
        : value;
    };
    const ofExpression = (index: Expression): TypedValue => ({
      value: execution.evaluator(index).value(depth),
      type: index.type,
    });

    const site = (depth === navigator.stop.depth ? navigator.stop.node : node).site;
    const variables =
      indexVariablesOf(run.program.graphs[routine.id], site?.routine === routine ? site : undefined).get(array)?.[
        axis
      ] ?? [];
    const compound = subscriptsIn(run.mask ? [] : (site?.nodes ?? []))
      .filter(
        (it) =>
          it.array === array && it.axis === axis && unconverted(it.index).kind === 'binary' && isArithmetic(it.index),
      )
      .map(({ index }) => [displaySpan(index.span).replace(/ ?([+*-]) ?/g, '$1'), index] as const)
      .filter(([name]) => name.length <= LONGEST_MARK);
    return [
      ...variables.flatMap((variable) => mark(variable.name, () => ofVariable(variable))),
      ...[...new Map(compound)].flatMap(([name, index]) => mark(name, () => ofExpression(index))),
    ];
  }
}
