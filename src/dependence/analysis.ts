/** The facts about a whole program that dependence graphs are built from. Other analyses can use them too. */

import type { CallGraph } from '../flow/call-graph.ts';
import type { FlowProgram } from '../flow/graph.ts';
import { structureOf } from '../flow/structure.ts';
import { AbruptExits } from './abrupt-exits.ts';
import { type Accesses, AccessFinder } from './accesses.ts';
import { Aliases } from './aliases.ts';
import { FileFacts } from './files.ts';
import { Memory } from './memory/locations.ts';
import { type ExtraAccesses, ModRef } from './mod-ref.ts';

export interface SideEffects {
  readonly modRef: ModRef;
  readonly aliases: Aliases;
}

export class ProgramAnalysis {
  readonly calls: CallGraph;
  readonly memory: Memory;
  readonly files: FileFacts;
  readonly accesses: AccessFinder;
  /** By node id, what the node itself reads and writes. */
  readonly direct: readonly Accesses[];
  readonly exits: AbruptExits;
  private plainEffects?: SideEffects;

  constructor(readonly program: FlowProgram) {
    this.calls = structureOf(program).calls;
    this.memory = new Memory(program, this.calls);
    this.files = new FileFacts(program);
    this.accesses = new AccessFinder(this.memory, this.files);
    this.direct = program.nodes.map((node) => this.accesses.ofNode(node));
    this.exits = new AbruptExits(program, this.calls, this.files);
  }

  get sideEffects(): SideEffects {
    this.plainEffects ??= this.sideEffectsWith([]);
    return this.plainEffects;
  }

  sideEffectsWith(extra: readonly ExtraAccesses[]): SideEffects {
    const modRef = new ModRef(this.program, this.calls, this.accesses, this.direct, extra);
    return { modRef, aliases: new Aliases(this.calls, modRef) };
  }
}

const analyses = new WeakMap<FlowProgram, ProgramAnalysis>();

/** A program is analysed once. */
export function analyse(program: FlowProgram): ProgramAnalysis {
  const analysis = analyses.get(program) ?? new ProgramAnalysis(program);
  analyses.set(program, analysis);
  return analysis;
}
