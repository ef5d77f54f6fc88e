/** The facts about a whole program that dependence graphs are built from. Other analyses can use them too. */

import { complete, forEachPausing, type Work } from '../../base/work.ts';
import type { CallGraph } from '../../language/flow/call-graph.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import { haveSameItems } from '../equality.ts';
import { AbruptExits } from './abrupt-exits.ts';
import { type Accesses, AccessFinder } from './accesses.ts';
import { Aliases } from './aliases.ts';
import { FileFacts } from './files.ts';
import type { Memory } from './memory/locations.ts';
import { findMemory, reviseMemory } from './memory/memory.ts';
import { type ExtraAccesses, ModRef } from './mod-ref.ts';

export interface SideEffects {
  readonly modRef: ModRef;
  readonly aliases: Aliases;
}

export class ProgramAnalysis {
  private plainEffects?: SideEffects;

  constructor(
    readonly program: FlowProgram,
    readonly calls: CallGraph,
    readonly memory: Memory,
    readonly files: FileFacts,
    readonly accesses: AccessFinder,
    /** By node id, what the node itself reads and writes. */
    readonly direct: readonly Accesses[],
    readonly exits: AbruptExits,
    /** The latest that was found, of this program or of the one before an edit. */
    public latestModRef?: ModRef,
  ) {}

  get sideEffects(): SideEffects {
    return this.plainEffects ?? complete(this.findSideEffects());
  }

  /** Those without extra accesses are found once. */
  *findSideEffects(extra: readonly ExtraAccesses[] = []): Work<SideEffects> {
    if (extra.length === 0 && this.plainEffects) return this.plainEffects;
    const modRef = yield* ModRef.find(this.program, this.calls, this.accesses, this.direct, extra, this.latestModRef);
    this.latestModRef = modRef;
    const effects = { modRef, aliases: yield* Aliases.find(this.calls, modRef) };
    if (extra.length === 0) this.plainEffects = effects;
    return effects;
  }
}

const analyses = new WeakMap<FlowProgram, ProgramAnalysis>();

/** A program is analysed once. */
export function* findAnalysis(program: FlowProgram): Work<ProgramAnalysis> {
  const known = analyses.get(program);
  if (known) return known;
  const { calls } = structureOf(program);
  yield;
  const memory = yield* findMemory(program);
  const files = new FileFacts(program);
  const accesses = new AccessFinder(memory, files);
  const direct: Accesses[] = [];
  yield* forEachPausing(program.nodes, (node) => direct.push(accesses.ofNode(node)));
  const exits = new AbruptExits(program, calls, files);
  // Someone else may have asked during a pause, and locations are told apart by identity.
  const analysis = analyses.get(program) ?? new ProgramAnalysis(program, calls, memory, files, accesses, direct, exits);
  analyses.set(program, analysis);
  return analysis;
}

export function isAnalysed(program: FlowProgram): boolean {
  return analyses.has(program);
}

/**
 * Analyses a graft on an analysed program, if the routines that it has kept have the same locations, accesses and flow
 * as before. It says whether they do.
 */
export function* reviseAnalysis(before: FlowProgram, program: FlowProgram): Work<boolean> {
  const earlier = analyse(before);
  const changed = program.graphs.filter((graph, id) => graph !== before.graphs[id]).map(({ routine }) => routine);
  const { calls } = structureOf(program);
  const files = new FileFacts(program);
  const exits = new AbruptExits(program, calls, files);
  const isAlike =
    haveSameItems(calls.takenAsValues, earlier.calls.takenAsValues) &&
    files.equals(earlier.files) &&
    exits.agreesWith(earlier.exits, changed);
  const memory = isAlike && (yield* reviseMemory(earlier.memory, before, program, changed));
  if (!memory) return false;
  const accesses = new AccessFinder(memory, files);
  const direct = program.nodes.map((node, id) =>
    node === before.nodes[id] ? earlier.direct[id] : accesses.ofNode(node),
  );
  analyses.set(
    program,
    new ProgramAnalysis(program, calls, memory, files, accesses, direct, exits, earlier.latestModRef),
  );
  return true;
}

export function analyse(program: FlowProgram): ProgramAnalysis {
  return analyses.get(program) ?? complete(findAnalysis(program));
}
