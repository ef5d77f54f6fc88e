/** The pointers that a picture starts from: those in the globals, in a frame, and in the calls around it. */

import type { Variable } from '../../language/semantics/symbols.ts';
import { freshnessOfVariable } from '../slicing/freshness.ts';
import type { EvaluationScope } from '../stack.ts';
import type { Target } from '../target.ts';
import { presentType } from '../typed-value.ts';
import { collectLinks, holdsLinks, type Link } from './nodes.ts';

/** Of a deeper stack, only the innermost and the outermost calls are looked at. */
const INNER_FRAMES = 24;
const OUTER_FRAMES = 4;

export interface Root {
  readonly name: string;
  readonly expression?: string;
  readonly link: Link;
  readonly inCaller: boolean;
}

export interface Roots {
  /** The globals first and then the calls, outermost first, so that the order lasts as calls come and go. */
  readonly roots: readonly Root[];
  readonly complete: boolean;
}

function isShown({ role, span }: Variable): boolean {
  return role !== 'temporary' && role !== 'library' && !span?.file.isLibrary;
}

export function rootsOf(target: Target, { scope, depth: selected }: EvaluationScope): Roots {
  const { execution, run } = target;
  const { inspector } = execution;
  const visible = new Set(scope.visibleVariables().map(({ name }) => name));
  const roots: Root[] = [];
  const cells = new Set<number>();
  let complete = !run.mask && execution.depth <= INNER_FRAMES + OUTER_FRAMES;

  const add = (variable: Variable, depth: number): void => {
    if (!isShown(variable)) return;
    const type = presentType(inspector, variable, depth);
    const address = holdsLinks(type) ? inspector.addressOf(variable, depth) : undefined;
    if (address === undefined || inspector.pointerState(address) !== 'valid') return;
    if (freshnessOfVariable(target, variable, depth) !== 'fresh') return;
    const isSeen = visible.has(variable.name) && inspector.addressOf(variable, selected) === address;
    // The result of an operator has that operator for its name.
    const isNamed = isSeen && /^\w/.test(variable.name) && scope.visibleVariables().includes(variable);
    const links: Link[] = [];
    complete = collectLinks(inspector, { selector: variable.name, address, type }, links) && complete;
    for (const link of links) {
      // A caller's var parameter says nothing that the variable it stands for does not.
      if (depth > 0 && !isSeen && cells.has(link.address)) continue;
      cells.add(link.address);
      // Globals start as nil.
      const deadEnd = link.deadEnd === 'unassigned' && depth === 0 ? 'nil' : link.deadEnd;
      const expression = isNamed ? link.selector : undefined;
      roots.push({ name: link.selector, expression, link: { ...link, deadEnd }, inCaller: depth > 0 && !isSeen });
    }
  };

  for (const variable of run.program.variables) {
    if (variable.owner === undefined || variable.owner.kind === 'program') add(variable, 0);
  }
  for (let depth = 1; depth <= execution.depth; depth++) {
    const isFar = depth > OUTER_FRAMES && Math.abs(selected - depth) > INNER_FRAMES;
    if (isFar && depth > selected) break;
    if (isFar) depth = selected - INNER_FRAMES;
    for (const variable of run.program.graphs[execution.frame(depth).routine.id].frame) add(variable, depth);
  }
  return { roots, complete };
}
