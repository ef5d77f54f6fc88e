/**
 * Which parts of the heap the interval analysis has cells for. A field has one cell for all the blocks that some pointer
 * can confuse, as an array has one for all its elements.
 *
 *   new(s); …; if s^.top < 9 then s^.top := s^.top + 1        `top` is in 0..9 in every such block
 *
 * Blocks have none if they can be reached in a way that the analysis cannot resolve: as another type, together with a
 * variable, as bytes, or through a reference that is untracked.
 */

import { hasPart } from '../../../language/flow/effects.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { UNTYPED } from '../../../language/types/standard-types.ts';
import { isMetaclass, type Type } from '../../../language/types/types.ts';
import { cellsOf, isPointerLike } from '../../dependence/memory/cells.ts';
import { escapesOf, isReference, passedValue } from '../../dependence/memory/escape.ts';
import { type Area, type Location, Memory, UNREFINED } from '../../dependence/memory/locations.ts';
import type { PointsTo } from '../../dependence/memory/points-to/points-to.ts';
import type { Region } from '../../dependence/memory/points-to/regions.ts';
import { Partition } from '../../partition.ts';

export interface HeapField {
  readonly type: Type;
  /** It is zero in every new block. */
  startsAtZero: boolean;
}

/** Whether a place is what a pointer leads to, or an element of a dynamic array. */
export function isOnHeap(place: Expression): boolean {
  return place.kind === 'dereference' || (place.kind === 'element' && place.base.type.kind === 'dynamicArray');
}

export class HeapFields {
  private readonly memory: Memory;
  private readonly regions = new Partition<Region>();
  private readonly locations = new Partition<Location>();
  private readonly unresolved = new Set<Region>();
  private readonly accesses = new Map<Expression, readonly Area[]>();
  private readonly noted = new Set<Area>();
  /** For each place on the heap that has cells, one for each cell of its type. */
  readonly byPlace = new Map<Expression, readonly HeapField[]>();

  constructor(
    private readonly program: FlowProgram,
    pointsTo: PointsTo,
    private readonly untracked: ReadonlySet<Variable>,
  ) {
    this.memory = new Memory(pointsTo, escapesOf(program), UNREFINED);
    for (const node of program.nodes) this.noteNode(node);
    const unresolved = new Set([...this.unresolved].map((region) => this.regions.rootOf(region)));
    const fields = new Map<Location, HeapField>();
    for (const location of this.memory.locations) {
      const { region, cell } = location;
      if (!region) continue;
      const { type } = cellsOf(region.type)[cell];
      const field = fields.get(this.locations.rootOf(location)) ?? { type, startsAtZero: true };
      field.startsAtZero &&= !isMetaclass(type) && region.blocks.every(({ isBlank }) => isBlank);
      fields.set(this.locations.rootOf(location), field);
    }
    for (const [place, [{ cells }]] of this.accesses) {
      const { region } = cells[0];
      if (!region || unresolved.has(this.regions.rootOf(region))) continue;
      this.byPlace.set(
        place,
        cells.map((location) => fields.get(this.locations.rootOf(location)) as HeapField),
      );
    }
  }

  private noteNode(node: FlowNode): void {
    hasPart(node, (it) => {
      if (isOnHeap(it)) this.noteAccess(it);
      else if (it.kind === 'builtin') this.noteBuiltin(it);
      return false;
    });
    if (node.kind === 'bind' && this.untracked.has(node.variable)) this.giveUp(this.memory.areasOf(node.place));
    if (node.kind === 'call') this.noteCall(node);
  }

  private noteAccess(place: Expression): void {
    const areas = this.memory.areasOf(place);
    if (areas.length === 0) return;
    this.accesses.set(place, areas);
    if (areas.every((area) => this.noted.has(area))) return;
    const own = cellsOf(place.type);
    const isAlike = ({ region, cell }: Location, index: number): boolean =>
      region !== undefined && holdAlike(cellsOf(region.type)[cell].type, own[index].type);
    if (
      !areas.every(({ first, cells }) => first !== undefined && cells.length === own.length && cells.every(isAlike))
    ) {
      this.giveUp(areas);
      return;
    }
    const [first] = areas;
    for (const area of areas) {
      this.noted.add(area);
      this.regions.unite(first.cells[0].region as Region, area.cells[0].region as Region);
      for (const [index, location] of area.cells.entries()) this.locations.unite(first.cells[index], location);
    }
  }

  private noteBuiltin({ builtin: { effects, traits }, args }: BuiltinCall): void {
    const written = effects.pointees === 'write' ? args.filter(({ type }) => isPointerLike(type)) : [];
    for (const pointer of written) this.giveUp(this.memory.areasBehind(pointer, UNTYPED));
    const { block } = traits;
    const count = block && args[block.count];
    const staysInPlace =
      block && count?.kind === 'constant' && Number(count.value) * block.unit <= args[block.target].type.size;
    if (block && !staysInPlace) this.giveUp(this.memory.areasOf(args[block.target]));
  }

  private noteCall(node: CallNode): void {
    for (const { parameters } of structureOf(this.program).calls.calleesOf(node)) {
      for (const [index, parameter] of parameters.entries()) {
        const argument = passedValue(node.call.args[index], parameter);
        const isLost =
          this.untracked.has(parameter) || parameter.type.kind === 'untyped' || argument !== node.call.args[index];
        if (isReference(parameter) && isLost) this.giveUp(this.memory.areasOf(argument));
      }
    }
  }

  private giveUp(areas: readonly Area[]): void {
    for (const { whole } of areas) if (whole[0].region) this.unresolved.add(whole[0].region);
  }
}

function holdAlike(a: Type, b: Type): boolean {
  const signOf = (type: Type): boolean => 'signed' in type && type.signed;
  return a === b || (a.kind === b.kind && a.size === b.size && signOf(a) === signOf(b));
}
