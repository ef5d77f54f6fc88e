/** The intervals of the variables that can be named at a statement. */

import type { Site } from '../../language/flow/graph.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { INT64 } from '../../language/types/standard-types.ts';
import { isOrdinal, type Type } from '../../language/types/types.ts';
import { cellsOf, type TypeCell } from '../dependence/memory/cells.ts';
import type { IntervalAnalysis } from './analysis.ts';
import type { Interval } from './domain/interval.ts';
import { formatInterval } from './messages.ts';
import { hasLength } from './model/layout.ts';

export interface NamedInterval {
  /** `n`, `p.x`, `a[]` for all the elements of `a`, or `length(s)`. */
  readonly name: string;
  /** It is the value of an ordinal variable itself. */
  readonly isWhole: boolean;
  readonly interval: Interval;
  /** In Pascal notation, or whether a pointer is nil. */
  readonly text: string;
}

/** Nothing for a part whose interval says nothing to a reader, such as a real's. */
export function nameInterval({ name }: Variable, { path, type }: TypeCell, interval: Interval): NamedInterval[] {
  const named = (shown: string, as: Type): NamedInterval[] => [
    { name: shown, isWhole: shown === name, interval, text: formatInterval(interval, as) },
  ];
  if (isOrdinal(type)) return named(name + path, type);
  if (hasLength(type)) return named(`length(${name}${path})`, INT64);
  if (type.kind !== 'pointer') return [];
  const text = interval.low === 1 ? 'not nil' : interval.high === 0 ? 'nil' : 'may be nil';
  return [{ name: name + path, isWhole: false, interval, text }];
}

export function intervalsAt(analysis: IntervalAnalysis, site: Site): NamedInterval[] {
  if (!analysis.isReachable(site)) return [];
  return site.statement.scope.visibleVariables().flatMap((variable) => {
    const intervals = analysis.partsAt(site, variable);
    return cellsOf(variable.type).flatMap((part, index) => nameInterval(variable, part, intervals[index]));
  });
}
