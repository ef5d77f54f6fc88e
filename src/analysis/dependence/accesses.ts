/**
 * The locations that a node itself reads and writes. What the routine that it calls does is in `mod-ref.ts`.
 *
 * A file variable holds the file's position, so reads of one file depend on each other. Writes of text do not: they
 * only add to the `disk`, which matters if a file is opened later.
 */

import {
  addressOperands,
  evaluatedBy,
  isStateArgument,
  valuesUsedBy,
  writesArgument,
} from '../../language/flow/effects.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import { effectsAt, type Resource } from '../../language/library/builtin.ts';
import { type BuiltinCall, type Expression, isPlace } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { UNTYPED } from '../../language/types/standard-types.ts';
import { isString } from '../../language/types/types.ts';
import type { FileFacts } from './files.ts';
import { isPointerLike } from './memory/cells.ts';
import { type Area, type Location, type Memory, overrun } from './memory/locations.ts';
import { valuePartsOf } from './value-flow.ts';

export interface Write {
  readonly location: Location;
  /** It replaces all of the location's value. A weak write may leave some, or all, as it was. */
  readonly strong: boolean;
}

export interface Accesses {
  readonly reads: readonly Location[];
  readonly writes: readonly Write[];
}

export function writesTo(areas: readonly Area[]): Write[] {
  const writes: Write[] = [];
  for (let index = 0; index < areas.length; index++) {
    const { cells, exact } = areas[index];
    for (let cell = 0; cell < cells.length; cell++) writes.push({ location: cells[cell], strong: exact });
  }
  return writes;
}

export class AccessFinder {
  constructor(
    readonly memory: Memory,
    private readonly files: FileFacts,
  ) {}

  /** Those of a call are only for finding the routine: its arguments and its result belong to its `Linkage`. */
  ofNode(node: FlowNode): Accesses {
    if (node.kind === 'call') return { reads: this.readsOf([node.call.callee]), writes: [] };
    const reads = this.readsOf(valuesUsedBy(node));
    switch (node.kind) {
      case 'assign': {
        const { target } = node;
        const needsOldValue = target.kind === 'buffer' || (target.kind === 'element' && isString(target.base.type));
        const finding = needsOldValue ? this.readsOf([target]) : this.bindingsOf(target);
        const written = [
          ...this.memory.areasOf(target),
          ...(node.value.kind === 'array' ? this.behind(node.value) : []),
        ];
        return { reads: joined(reads, finding), writes: writesTo(written) };
      }
      case 'bind': {
        const binding = { location: this.memory.bindingOf(node.variable), strong: true };
        return { reads: [...reads, ...this.bindingsOf(node.place)], writes: [binding] };
      }
      case 'catch':
        return { reads, writes: this.writesOfVariable(node.variable) };
      case 'builtin':
        return { reads, writes: [...this.writesOfBuiltin(node.call), ...this.writesOfVariable(node.result)] };
      case 'entry':
      case 'exit':
      case 'unwind':
      case 'test':
      case 'select':
      case 'jump':
      case 'halt':
      case 'raise':
      case 'skip':
        return { reads, writes: [] };
    }
  }

  /** What evaluating the expressions reads. */
  readsOf(expressions: readonly Expression[]): Location[] {
    if (expressions.length === 0) return [];
    const parts = evaluatedBy(expressions);
    const reads: Location[] = [];
    const measured: Expression[] = [];
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (part.kind === 'constant' || part.kind === 'binary') continue;
      // The length of an open array does not depend on its elements.
      if (part.kind === 'length' && part.operand.type.kind === 'openArray') measured.push(part.operand);
      const locations = measured.includes(part) ? this.bindingsOf(part) : this.readsOfPart(part);
      for (let index = 0; index < locations.length; index++) reads.push(locations[index]);
    }
    return reads.length < 2 ? reads : [...new Set(reads)];
  }

  /** The part of that which goes into their values, and does not only choose a place. */
  valuesOf(expressions: readonly Expression[]): Location[] {
    const parts = valuePartsOf(expressions);
    const measured = parts.flatMap((it) =>
      it.kind === 'length' && it.operand.type.kind === 'openArray' ? it.operand : [],
    );
    return parts.flatMap((part) => {
      if (measured.includes(part)) return this.bindingsOf(part);
      if (part.kind === 'builtin') return this.readsOfArguments(part);
      return isPlace(part) ? cellsIn(this.memory.areasOf(part)) : this.readsOfPart(part);
    });
  }

  /** What finding a place reads. */
  readsToFind(place: Expression): readonly Location[] {
    return joined(this.readsOf(addressOperands(place)), this.bindingsOf(place));
  }

  writesOfVariable(variable: Variable | undefined): Write[] {
    const cells = variable ? this.memory.cellsOfVariable(variable) : [];
    return cells.map((location) => ({ location, strong: !location.inManyFrames }));
  }

  private bindingsOf(place: Expression): Location[] {
    let root = place;
    while (root.kind === 'field' || root.kind === 'element' || root.kind === 'reinterpret') root = root.base;
    return root.kind === 'variable' && root.variable.byReference ? [this.memory.bindingOf(root.variable)] : [];
  }

  private readsOfPart(part: Expression): readonly Location[] {
    if (this.files.isConsole(part)) return [];
    if (isPlace(part)) return joined(cellsIn(this.memory.areasOf(part)), this.bindingsOf(part));
    if (part.kind === 'address') return this.bindingsOf(part.place);
    if (part.kind === 'builtin') return this.readsOfBuiltin(part);
    if (part.kind === 'conversion' && part.type.kind !== part.operand.type.kind) {
      return isString(part.type) || part.operand.type.kind === 'dynamicArray' ? cellsIn(this.behind(part.operand)) : [];
    }
    return part.kind === 'array' && part.type.kind === 'openArray' && part.type.element.kind === 'untyped'
      ? part.elements.flatMap((element) => cellsIn(this.behind(element)))
      : [];
  }

  /** All that a pointer or a dynamic array refers to. */
  private behind(value: Expression): readonly Area[] {
    const { type } = value;
    if (type.kind === 'dynamicArray') return this.memory.areasBehind(value, type.element);
    return isPointerLike(type) ? this.memory.areasBehind(value, UNTYPED) : [];
  }

  /** Where an argument is, as far as the built-in can reach from it. */
  private reachOf({ args, builtin }: BuiltinCall, index: number): readonly Area[] {
    const areas = this.memory.areasOf(args[index]);
    return builtin.effects.rawMemory ? areas.map(overrun) : areas;
  }

  private resourcesOf({ builtin, args: [file] }: BuiltinCall, resources: readonly Resource[]): Location[] {
    const isOnDisk = builtin.effects.file !== undefined && this.files.isOnDisk(file);
    const touched = isOnDisk ? resources.filter((name) => name !== 'input' && name !== 'screen') : resources;
    return touched.map((name) => this.memory.resource(name));
  }

  private readsOfBuiltin(call: BuiltinCall): Location[] {
    const { file, reads = [] } = effectsAt(call.builtin, call.shape);
    const locations = this.resourcesOf(call, reads);
    // An error that is still pending stops any later operation on a file.
    if (file) locations.push(this.memory.resource('ioresult'));
    const bindings = call.args.flatMap((it, index) => (call.passing[index] === 'out' ? this.bindingsOf(it) : []));
    return [...locations, ...bindings, ...this.readsOfArguments(call)];
  }

  /** What a built-in reads of its arguments beyond their own values: past their ends, and behind their pointers. */
  private readsOfArguments(call: BuiltinCall): Location[] {
    const { pointees } = call.builtin.effects;
    return call.args.flatMap((argument, index) => {
      const passing = call.passing[index];
      if (passing === 'out' || isStateArgument(call, index)) return [];
      // Of an object, a built-in reads only its class, which never changes.
      const readsBehind =
        (pointees !== undefined && argument.type.kind !== 'class') || argument.type.kind === 'dynamicArray';
      const reached = passing === 'value' ? [] : this.reachOf(call, index);
      return cellsIn([...reached, ...(readsBehind ? this.behind(argument) : [])]);
    });
  }

  private writesOfBuiltin(call: BuiltinCall): Write[] {
    const { file, writes = [], pointees } = effectsAt(call.builtin, call.shape);
    const possible = this.files.deliversText(call) ? [...writes, 'disk' as const] : writes;
    const resources = this.resourcesOf(call, this.files.printsOnConsole(call) ? ['screen'] : possible);
    const { clearsIoResult = false } = call.builtin.traits;
    const ofResources = resources.map((location) => ({
      location,
      strong: clearsIoResult && location.name === 'ioresult',
    }));
    const ofArguments = call.args.flatMap((argument, index) => {
      const getsElements = call.builtin.traits.update === 'insert' && writesArgument(call, index);
      const behind = pointees === 'write' || getsElements ? writesTo(this.behind(argument)) : [];
      const addsText = index === 0 && file === 'emit';
      if (!writesArgument(call, index) || addsText) return behind;
      return [...behind, ...writesTo(this.reachOf(call, index))];
    });
    const ofResult = call.type.kind === 'dynamicArray' ? writesTo(this.behind(call)) : [];
    return [...ofResources, ...ofArguments, ...ofResult];
  }
}

function joined(first: readonly Location[], second: readonly Location[]): readonly Location[] {
  return second.length === 0 ? first : [...first, ...second];
}

export function cellsIn(areas: readonly Area[]): readonly Location[] {
  return areas.length === 1 ? areas[0].cells : areas.flatMap(({ cells }) => cells);
}
