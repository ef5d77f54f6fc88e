// Seeded, well-typed Pascal programs that end, and whose output the language defines: no unassigned local, no index out
// of range, no stale pointer, no counter read after its loop, no reliance on the order of evaluation.
//
//   fc.assert(fc.property(programs({ features: ['for', 'arrays'] }), ({ source, input }) => …), { seed: 1 });
import fc from 'fast-check';
import { callStatement } from './calls.ts';
import { Choices } from './choices.ts';
import { declareClasses, OBJECT_FIELDS, OBJECT_VARIABLES } from './classes.ts';
import { ALL_FEATURES, type Feature, type Mode, OBJECT_FEATURES, ROUTINE_FEATURES } from './features.ts';
import { Globals, variableLines } from './globals.ts';
import { kitsOf } from './kits.ts';
import { indent, type Lines } from './layout.ts';
import { chooseInputs, epilogue, type InputValue, inputText, prologue } from './main-block.ts';
import { declareOperations, declareRoutine, labelSection } from './routines.ts';
import { newFrame, type Routine, type Scope } from './scope.ts';
import { block } from './statements.ts';

export interface GeneratorOptions {
  /** What a program may use; by default, everything. To stay small, each program takes a few of these. */
  readonly features?: readonly Feature[];
  /** What every program takes. */
  readonly always?: readonly Feature[];
  /** Lets a run end in a division by zero or an unhandled exception. */
  readonly faults?: boolean;
  /** About how many lines the main program has between its set-up and its results. */
  readonly size?: number;
}

export interface GeneratedProgram {
  readonly seed: number;
  /** One statement to a line. It names its mode in a directive. */
  readonly source: string;
  readonly input: string;
  readonly mode: Mode;
  readonly features: readonly Feature[];
  /** The lines, from 1, of the `writeln` statements that print to the output. Each starts with a label. */
  readonly outputLines: readonly number[];
  readonly inputs: readonly InputValue[];
}

const DEFAULT_SIZE = 14;

/** A failing program shrinks to one with a shorter main block. */
export function programs(options: GeneratorOptions = {}): fc.Arbitrary<GeneratedProgram> {
  const size = options.size ?? DEFAULT_SIZE;
  return fc
    .tuple(fc.noShrink(fc.noBias(fc.nat())), fc.noBias(fc.integer({ min: Math.ceil(size / 2), max: size })))
    .map(([seed, lines]) => generateProgram(seed, { ...options, size: lines }));
}

export function generateProgram(seed: number, options: GeneratorOptions = {}): GeneratedProgram {
  const choose = new Choices(seed);
  const features = chooseFeatures(choose, options);
  const empty = emptyScope(choose, features, options.faults ?? false);
  const globals = new Globals(empty);
  const variables = [...globals.variables, ...(empty.has('classes') ? OBJECT_FIELDS : [])];
  const { scope, declarations, types } = declareRoutines({ ...empty, variables });
  const kits = kitsOf(scope);
  const inputs = chooseInputs(scope);
  const input = inputText(scope, inputs);
  const main = [...prologue(scope, inputs), ...middle(scope, options.size ?? DEFAULT_SIZE), ...epilogue(scope)];
  const units = [
    ...new Set([
      ...(scope.has('exceptions') ? ['sysutils'] : []),
      ...(scope.has('builtins') ? ['math'] : []),
      ...kits.flatMap((kit) => kit.units ?? []),
    ]),
  ];
  const lines = [
    `{$mode ${scope.mode}}`,
    `program Generated${seed};`,
    ...(units.length > 0 ? [`uses ${units.join(', ')};`] : []),
    ...labelSection(scope.frame),
    ...globals.declarations(
      [...types, ...kits.flatMap((kit) => kit.types(scope))],
      [
        ...(scope.has('classes') ? OBJECT_VARIABLES : []),
        ...kits.flatMap((kit) => kit.variables),
        ...variableLines(scope.frame.temporaries),
      ],
    ),
    '',
    ...kits.flatMap((kit) => kit.routines(scope)),
    ...declarations,
    'begin',
    ...indent(main),
    'end.',
  ];
  const outputLines = lines.flatMap((line, index) => (/^ *writeln\('/.test(line) ? [index + 1] : []));
  return { seed, source: `${lines.join('\n')}\n`, input, mode: scope.mode, features, outputLines, inputs };
}

function chooseFeatures(choose: Choices, { features = ALL_FEATURES, always = [] }: GeneratorOptions): Feature[] {
  const chosen = new Set([...always, ...choose.some(features, choose.between(3, 6))]);
  if (ROUTINE_FEATURES.some((feature) => chosen.has(feature))) chosen.add('routines');
  if (chosen.has('virtualCalls')) chosen.add('classes');
  return [...chosen];
}

function emptyScope(choose: Choices, features: Feature[], faults: boolean): Scope {
  const has = (feature: Feature) => features.includes(feature);
  const modes: Mode[] =
    has('exceptions') || OBJECT_FEATURES.some(has) ? ['objfpc', 'delphi'] : ['fpc', 'fpc', 'objfpc', 'delphi', 'tp'];
  return {
    choose,
    has,
    faults,
    mode: choose.one(modes),
    fileKind: choose.one(['text', 'file of longint']),
    frame: newFrame(),
    variables: [],
    routines: [],
    operations: [],
    repeats: 1,
    depth: 0,
    jumps: [],
    mayRaise: faults,
  };
}

function declareRoutines(outer: Scope): { scope: Scope; declarations: Lines; types: Lines } {
  const { choose, has } = outer;
  const operations = has('proceduralValues') ? declareOperations(outer) : { routines: [], lines: [] };
  const declarations = operations.lines;
  let scope: Scope = { ...outer, operations: operations.routines };
  const classes = has('classes') ? declareClasses(scope) : { routines: [], lines: [], types: [] };
  scope = { ...scope, routines: classes.routines };
  declarations.push(...classes.lines);
  const count = has('routines') ? choose.one([1, 1, 2, 2, 3]) : 0;
  for (let index = 1; index <= count; index++) {
    const { routines, lines } = declareRoutine(scope, String(index), choose.between(1, 8 - 2 * count));
    scope = { ...scope, routines: [...scope.routines, ...routines] };
    declarations.push(...lines, '');
  }
  return { scope, declarations, types: classes.types };
}

/** Statements, and then a call of each routine that they left out. */
function middle(scope: Scope, size: number): Lines {
  const lines = block(scope, size);
  const isCalled = ({ name }: Routine) => lines.some((line) => new RegExp(`\\b${name}\\b`).test(line));
  for (const routine of scope.routines.filter((candidate) => !isCalled(candidate))) {
    const call = callStatement(scope, routine);
    const handler = `writeln('${routine.name} failed');`;
    const mustCatch = routine.raises && !scope.mayRaise;
    lines.push(...(mustCatch ? ['try', ...indent(call), 'except', ...indent([handler]), 'end;'] : call));
  }
  return lines;
}
