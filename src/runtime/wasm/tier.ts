/** The compiled tier: when routines are compiled, where their code lives, and when it is worth entering. */

import { freshRegions, type Regions } from '../memory/memory.ts';
import type { Processor } from '../processor.ts';
import type { Duties, Outcome, Tier } from '../tier.ts';
import { Arena } from './arena.ts';
import { Cost } from './costs.ts';
import { Driver, type Setting } from './driver.ts';
import { Filters } from './filters.ts';
import { ProbeState } from './probe-state.ts';
import { Version } from './version.ts';

const VERSIONS_KEPT = 6;
/** About how many nodes of compiled code take as long as one of the walker's. */
const NODES_IN_EFFORT = 32;
/** An entry is closed when it has lost this much, in nodes walked. Once it is open again, it may lose only a little. */
const MOST_CREDIT = 1000;
const PROBATION = 50;
/** The most that one visit of an entry adds to its routine's heat. */
const MOST_HEAT = 200;

export class WasmTier implements Tier {
  entries: Uint8Array = new Uint8Array();
  private duties!: Duties;
  private filters!: Filters;
  private version!: Version;
  /** The latest first. */
  private versions: Version[] = [];
  /** The arena that memory lies in, if it does. */
  private arena: Arena | undefined = undefined;
  private driver: Driver | undefined = undefined;
  private setting: Setting | undefined = undefined;
  private isBroken = false;
  /** The effort at the last visit of a routine that has no code, plus what compiled code has cost since. */
  private effortAtVisit = 0;
  /** By node id, what entering there has gained. */
  private readonly credit: Int16Array;
  private closed: number[] = [];
  private reopensAt = 0;
  private timeAtBurst = 0;

  constructor(
    private readonly processor: Processor,
    /** Every routine is compiled at once, and no entry is closed. */
    private readonly isEager: boolean,
  ) {
    this.credit = new Int16Array(processor.program.nodes.length);
  }

  prepare(duties: Duties): void {
    const { effort, time } = this.processor;
    // A run that has been taken back may go another way, or be in another phase.
    if (effort >= this.reopensAt || time <= this.timeAtBurst) this.reopen();
    this.timeAtBurst = time;
    if (duties === this.duties) return;
    this.duties = duties;
    this.useFilters(new Filters(this.processor, duties.probes));
  }

  finish(): void {
    this.setting?.probes.storeCounts(this.duties.probes.list);
  }

  run(): Outcome {
    const { processor } = this;
    for (;;) {
      const { at, stack, fuel } = processor;
      if (stack.depth <= this.filters.maxDepth) return false;
      const driver = this.readyDriver();
      if (!driver?.hasRoomForCalls) return false;
      this.setting ??= {
        version: this.version,
        duties: this.duties,
        probes: new ProbeState(processor, driver.arena, this.filters),
      };
      const { effort } = processor;
      let outcome: Outcome;
      try {
        outcome = driver.enter(this.setting);
      } catch (fault) {
        this.judge(at, fuel - processor.fuel - Cost.Throw);
        throw fault;
      }
      const nodes = fuel - processor.fuel - driver.walkedNodes;
      processor.effort += Cost.Entry + Math.floor(nodes / NODES_IN_EFFORT);
      this.effortAtVisit += processor.effort - effort;
      const lacksCode = driver.hasChangedRoutine && this.version.entryIndices[processor.at] < 0;
      if (!lacksCode && processor.fuel > MOST_CREDIT)
        this.judge(at, nodes - Cost.Call * driver.walkedNodes - Cost.Entry);
      if (outcome !== false || !driver.hasChangedRoutine || this.entries[processor.at] === 0) return outcome;
    }
  }

  /** The driver, if the present node has code that can run. */
  private readyDriver(): Driver | undefined {
    const { processor } = this;
    const { program, at } = processor;
    if (this.driver && (this.driver.isOutgrown || processor.stack.capacity > this.driver.arena.depth)) this.dropCode();
    if (this.isBroken) return undefined;
    if (this.setting?.probes.isOutOfScope)
      this.useFilters(new Filters(processor, this.duties.probes, this.filters.scope));
    if (this.driver) this.version.refresh(this.driver);
    if (this.version.entryIndices[at] >= 0) return this.driver;
    const walked = Math.min(processor.effort - this.effortAtVisit, MOST_HEAT);
    this.effortAtVisit = processor.effort;
    if (!this.isEager && !this.version.addHeat(program.nodes[at], walked)) return undefined;
    this.driver ??= this.moveIn();
    if (this.driver && this.isEager) this.version.compile(this.driver, program.graphs);
    else if (this.driver) this.version.compileWarm(this.driver);
    this.effortAtVisit = processor.effort;
    return this.version.entryIndices[at] >= 0 ? this.driver : undefined;
  }

  private judge(entry: number, gain: number): void {
    const credit = Math.min(this.credit[entry] + gain, MOST_CREDIT);
    this.credit[entry] = credit > -MOST_CREDIT ? credit : PROBATION - MOST_CREDIT;
    if (credit > -MOST_CREDIT || this.isEager) return;
    this.entries[entry] = 0;
    if (this.closed.push(entry) === 1) this.reopensAt = this.processor.effort + Cost.LongestWait;
  }

  private reopen(): void {
    for (const id of this.closed.splice(0)) this.entries[id] = 1;
  }

  private useFilters(filters: Filters): void {
    const { duties } = this;
    this.reopen();
    this.filters = filters;
    const fits = ({ duties: { code }, filters: { key } }: Version): boolean =>
      code === duties.code &&
      key.length === filters.key.length &&
      key.every((item, index) => item === filters.key[index]);
    this.version = this.versions.find(fits) ?? new Version(this.processor, duties, filters);
    this.versions = [this.version, ...this.versions.filter((other) => other !== this.version)].slice(0, VERSIONS_KEPT);
    this.entries = this.version.entries;
    this.setting = undefined;
  }

  private dropCode(): void {
    this.finish();
    this.driver = undefined;
    this.versions = [];
    this.useFilters(this.filters);
  }

  /** Moves memory and the call stack into an arena that has room for them. */
  private moveIn(): Driver | undefined {
    const { processor } = this;
    const { memory, stack } = processor;
    memory.provide = (size) => this.provide(size);
    memory.moveTo(this.provide(memory.bytes.length));
    if (!this.arena) return undefined;
    stack.moveTo(this.arena.buffer, this.arena.records, this.arena.depth);
    return new Driver(processor, this.arena);
  }

  private provide(size: number): Regions {
    const { program, stack } = this.processor;
    if (this.arena && size <= this.arena.capacity && stack.capacity <= this.arena.depth)
      return this.arena.regions(size);
    if (this.driver) this.driver.isOutgrown = true;
    this.arena = this.isBroken ? undefined : Arena.reserve(program, size, stack.capacity);
    this.isBroken = !this.arena;
    return this.arena?.regions(size) ?? freshRegions(size);
  }
}
