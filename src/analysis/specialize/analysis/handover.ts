/** What one call hands to its routine, and takes back. A `var` argument is copied in and out, unless it has aliases. */

import { isWritable } from '../../../language/flow/effects.ts';
import type { CallNode } from '../../../language/flow/graph.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { lookUp, update } from '../../persistent-map.ts';
import { type AbstractValue, seenAs } from './abstract-value.ts';
import type { Address, Evaluator } from './evaluator.ts';
import type { Slots } from './slots.ts';

export class Handover {
  readonly args: readonly AbstractValue[];
  private readonly before: AbstractValue;
  /** Of the `var` and `out` arguments. */
  private readonly addresses: readonly (Address | undefined)[];

  /** Evaluates the arguments in the evaluator's state. */
  constructor(
    readonly node: CallNode,
    private readonly slots: Slots,
    evaluator: Evaluator,
  ) {
    const { args } = node.call;
    this.before = evaluator.state;
    this.addresses = args.map((it, index) => (this.isByVariable(index) ? evaluator.locate(it) : undefined));
    this.args = args.map((argument, index) => {
      if (!this.isByVariable(index)) return evaluator.evaluate(argument);
      const address = this.addresses[index];
      return address?.exact ? seenAs(argument.type, lookUp(this.before, address.path)) : undefined;
    });
  }

  /** The state at the callee's entry. It holds the heap, and the variables that the callee can touch. */
  entryOf(callee: Routine): AbstractValue {
    const { slots } = this;
    let entry = slots.blocks.withHeapOf(undefined, this.before);
    for (const outer of slots.outerVariablesOf(callee))
      entry = slots.write(entry, outer, slots.read(this.before, outer));
    for (const [index, parameter] of callee.parameters.entries()) {
      if (parameter.passing !== 'out' && this.isSeenAsItIs(index))
        entry = slots.write(entry, parameter, this.args[index]);
    }
    return entry;
  }

  /** The caller's state, without all that the call may change. */
  blurred(): AbstractValue {
    const { slots, node } = this;
    const rest = slots.forget(slots.forgetHeap(this.before, node), slots.changesOf(node).keys());
    return slots.write(rest, node.result, undefined);
  }

  /** The caller's state, with what the callee changed on its way to `exit`. An `idle` call has left the heap alone. */
  returned(callee: Routine, exit: AbstractValue, idle: boolean): AbstractValue {
    const { slots, node } = this;
    let after = idle
      ? this.before
      : slots.blocks.forget(slots.blocks.withHeapOf(this.before, exit), slots.regionsPassedBy(node));
    for (const [variable, name] of slots.changesOf(node)) {
      const index = name?.owner === callee ? callee.parameters.indexOf(name) : -1;
      const address = this.addresses[index];
      if (name && address?.exact && this.isSeenAsItIs(index))
        after = update(after, address.path, slots.read(exit, name));
      else {
        const isOuter = name === variable && name.owner !== callee;
        after = slots.write(after, variable, isOuter ? slots.read(exit, variable) : undefined);
      }
    }
    return slots.write(after, node.result, this.resultIn(callee, exit));
  }

  resultIn({ result }: Routine, exit: AbstractValue): AbstractValue {
    return result && seenAs(result.type, this.slots.read(exit, result));
  }

  private isByVariable(index: number): boolean {
    return isWritable(this.node.call.signature.parameters[index].passing);
  }

  /** An argument that is seen as another type, as a short string of another length is, tells nothing. */
  private isSeenAsItIs(index: number): boolean {
    const { args, signature } = this.node.call;
    const [given, taken] = [args[index].type, signature.parameters[index].type];
    const isTracked = taken.kind !== 'untyped' && taken.kind !== 'openArray';
    return isTracked && given.kind === taken.kind && (!this.isByVariable(index) || given.size === taken.size);
  }
}
