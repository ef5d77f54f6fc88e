// Checks by execution that an executable slice, masked and emitted, gives its criterion the original's values.

import { placeAt } from '../../src/analysis/slice/criterion.ts';
import { emitSlice } from '../../src/analysis/slice/emit.ts';
import { type Mask, maskOf } from '../../src/analysis/slice/mask.ts';
import { type Criterion, type Direction, sitesOf } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { textOf } from '../../src/base/source.ts';
import { evaluatedBy, valuesUsedBy } from '../../src/language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../src/language/flow/graph.ts';
import type { Expression } from '../../src/language/semantics/expression.ts';
import { isMetaclass, isOrdinal, isString } from '../../src/language/types/types.ts';
import { Fault } from '../../src/language/values/fault.ts';
import type { Probe } from '../../src/runtime/execution.ts';
import { Interpreter } from '../../src/runtime/interpreter.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { ProgramIo } from '../../src/runtime/io/program-io.ts';
import { memoryWorld } from '../support/world.ts';

export interface Subject {
  readonly program: FlowProgram;
  /** Compiles another text in the same mode, beside the same units. */
  recompile(source: string): FlowProgram;
  readonly input?: string;
  readonly files?: Record<string, string>;
  /** How many nodes the original may run before it counts as endless. */
  readonly timeLimit?: number;
}

export interface Observed {
  readonly values: string[];
  /** Whether the run came to its end, with no fault. */
  readonly ended: boolean;
  readonly time: number;
}

const TIME_LIMIT = 2_000_000;

/** Classes are numbered in the order of their declarations, so an emitted slice may give one another number. */
const isComparable = ({ type }: Expression) =>
  (isOrdinal(type) && !isMetaclass(type)) || isString(type) || ['real', 'set'].includes(type.kind);

/** The scalars that a node uses. A call's arguments count only as far as the callee uses them, so they are left out. */
const valuesAt = (node: FlowNode) => (node.kind === 'call' ? [] : evaluatedBy(valuesUsedBy(node)).filter(isComparable));

export function start({ program, input = '', files }: Subject, skips?: Mask) {
  const io = new ProgramIo(new Journal(memoryWorld({ files }), Buffer.from(input, 'latin1')), 'overlay');
  return { io, execution: new Interpreter(program, { io, skips }) };
}

export function spell(value: () => unknown) {
  try {
    return JSON.stringify(value(), (_, part) => (typeof part === 'bigint' ? `${part}` : part));
  } catch (error) {
    if (error instanceof Fault) return `fault ${error.code}`;
    throw error;
  }
}

/** What the criterion's statement uses each time that it runs or, with a variable, the variable's value. */
export function observe(subject: Subject, { site, place, onEntry }: Criterion, skips?: Mask): Observed {
  const { execution } = start(subject, skips);
  const values: string[] = [];
  const reader = (expressions: readonly Expression[]) => {
    const evaluators = expressions.map((it) => execution.evaluator(it));
    return () => !values.push(evaluators.map((evaluator) => spell(() => evaluator.value())).join(' '));
  };
  const isPlain = (it: Expression) => it.kind !== 'builtin';
  const readers = new Map(site.nodes.map((node) => [node, reader(valuesAt(node).filter(isPlain))]));
  const probes: Probe[] = [{ kind: 'before', nodes: site.nodes, stops: (node) => readers.get(node)?.() ?? false }];
  if (place && onEntry) probes.push({ kind: 'before', nodes: site.nodes.slice(0, 1), stops: reader([place]) });
  else if (place) probes.push({ kind: 'after', sites: [site], stops: reader([place]) });
  const { reason } = execution.run({ time: subject.timeLimit ?? TIME_LIMIT, probes });
  return { values, ended: reason === 'end', time: execution.time };
}

function difference(kind: string, original: Observed, sliced: Observed) {
  const length = original.ended ? Math.max(original.values.length, sliced.values.length) : original.values.length;
  for (let index = 0; index < length; index++) {
    const [expected, actual] = [original.values[index], sliced.values[index]];
    if (expected !== actual) return `the ${kind} slice gives ${actual}, not ${expected}, as value ${index + 1}`;
  }
  return original.ended && !sliced.ended ? `the ${kind} slice does not come to its end` : undefined;
}

export interface Request {
  readonly site: Site;
  readonly variable?: string;
  readonly onEntry?: boolean;
  readonly direction?: Direction;
}

const criterionOf = (site: Site, { variable, onEntry }: Request): Criterion => ({
  site,
  place: variable === undefined ? undefined : placeAt(site, variable),
  onEntry,
});

/** How the masked or the emitted slice fails to keep its promise, if one does. */
export function brokenPromise(subject: Subject, request: Request): string | undefined {
  const { program } = subject;
  const { site, direction } = request;
  const criterion = criterionOf(site, request);
  // A forward slice promises the values of its statements, and not of a variable that they ignore.
  const watched = (at: Site) => (direction === 'forward' ? { site: at } : criterionOf(at, request));
  const original = observe(subject, watched(site));
  const patient = { ...subject, timeLimit: 2 * original.time + 1000 };
  const sitesFor = (standalone: boolean) =>
    sitesOf(staticSlice(program, criterion, { direction, executable: true, standalone }));

  const masked = difference('masked', original, observe(patient, watched(site), maskOf(program, sitesFor(false))));
  if (masked || !program.checked.parsed[0].files.includes(site.span.file)) return masked;

  const sites = sitesFor(true);
  const { text, origins } = emitSlice(program, sites);
  const emitted = subject.recompile(text);
  // Each specialisation of a generic has its own name, and an emitted slice may not need them all.
  const isTwin = (other: Site, line: number) =>
    line === site.line && textOf(other.span) === textOf(site.span) && other.routine.name === site.routine.name;
  const rank = program.sites.filter((other) => sites.has(other) && isTwin(other, other.line)).indexOf(site);
  const twin = emitted.sites.filter((other) => isTwin(other, origins[other.line - 1]?.line))[rank];
  // A routine that nothing calls is an unused declaration, even if the criterion is in it.
  if (!twin) return original.values.length > 0 ? `the emitted slice has lost its criterion:\n${text}` : undefined;
  // A variable that no statement mentions is not declared any more.
  if (request.variable !== undefined) {
    const [before, after] = [observe(subject, { site }), observe({ ...patient, program: emitted }, { site: twin })];
    return difference('emitted', before, after);
  }
  return difference('emitted', original, observe({ ...patient, program: emitted }, { site: twin }));
}
