// Interfaces, generics and the library's containers. Each is a kit: fixed declarations, and statements that use them
// with generated operands. A kit's calls stand in statements of their own, so no order of evaluation shows.
import type { Option } from './choices.ts';
import type { Feature } from './features.ts';
import { compound, governed, ifThen, type Lines } from './layout.ts';
import { integer, within } from './ordinals.ts';
import { target } from './places.ts';
import { isPure, type Scope, spend, temporary } from './scope.ts';
import { LONGINT } from './types.ts';

interface Kit {
  readonly feature: Feature;
  readonly units?: readonly string[];
  readonly types: (scope: Scope) => Lines;
  readonly variables: Lines;
  readonly routines: (scope: Scope) => Lines;
  readonly start: Lines;
  /** `place` is a whole longint variable that may be changed. */
  readonly statements: (scope: Scope, place: string) => (() => Lines)[];
  readonly end: Lines;
}

const inDelphi = (scope: Scope, delphi: string, objfpc: string) => (scope.mode === 'delphi' ? delphi : objfpc);
const specialized = (scope: Scope, type: string) => inDelphi(scope, type, `specialize ${type}`);

const INTERFACES: Kit = {
  feature: 'interfaces',
  types: () => [
    'ISource = interface function Next(step: longint): longint; end;',
    'TCounter = class(TInterfacedObject, ISource)',
    '  current: longint;',
    '  constructor Create(start: longint);',
    '  destructor Destroy; override;',
    '  function Next(step: longint): longint;',
    'end;',
    'TDoubler = class(TInterfacedObject, ISource)',
    '  wrapped: ISource;',
    '  constructor Create(source: ISource);',
    '  function Next(step: longint): longint;',
    'end;',
  ],
  variables: ['source1, source2: ISource;', 'released: int64;'],
  routines: () => [
    'constructor TCounter.Create(start: longint);',
    ...compound(['current := start mod 1000;']),
    'destructor TCounter.Destroy;',
    ...compound(['released := released + current + 1;']),
    'function TCounter.Next(step: longint): longint;',
    ...compound(['current := (current + step mod 1000) mod 1000;', 'Result := current;']),
    'constructor TDoubler.Create(source: ISource);',
    ...compound(['wrapped := source;']),
    'function TDoubler.Next(step: longint): longint;',
    ...compound(['Result := 2 * wrapped.Next(step) mod 1000;']),
  ],
  start: ['source1 := TCounter.Create(1);', 'source2 := source1;'],
  statements(scope, place) {
    const [one, other] = scope.choose.some(['source1', 'source2'], 2);
    return [
      () => [`${place} := ${one}.Next(${integer(scope, 1)});`],
      () => [`${place} := ${other}.Next(${place});`],
      () => [`${one} := TCounter.Create(${integer(scope, 1)});`],
      () => [`${one} := ${other};`],
      () => [`source2 := TDoubler.Create(source1);`, 'source1 := TCounter.Create(2);'],
      () => [
        `${temporary(scope, 'held', 'ISource')} := ${one};`,
        `${one} := ${other};`,
        `${place} := held.Next(1);`,
        'held := nil;',
      ],
      () => [`${place} := released mod 1000;`],
    ];
  },
  end: ['source1 := nil;', 'source2 := nil;', "writeln('released = ', released);"],
};

const GENERICS: Kit = {
  feature: 'generics',
  types: (scope) => [
    `${inDelphi(scope, '', 'generic ')}TPile<T> = class`,
    '  cells: array of T;',
    '  procedure Push(item: T);',
    '  function Pop(fallback: T): T;',
    'end;',
    `TNumberPile = ${specialized(scope, 'TPile<longint>')};`,
    `TBytePile = ${specialized(scope, 'TPile<byte>')};`,
  ],
  variables: ['pile1: TNumberPile;', 'pile2: TBytePile;'],
  routines: (scope) => [
    `procedure ${inDelphi(scope, 'TPile<T>', 'TPile')}.Push(item: T);`,
    ...compound(['setlength(cells, length(cells) + 1);', 'cells[high(cells)] := item;']),
    `function ${inDelphi(scope, 'TPile<T>', 'TPile')}.Pop(fallback: T): T;`,
    ...compound([
      ...ifThen('length(cells) = 0', ['exit(fallback);']),
      'Result := cells[high(cells)];',
      'setlength(cells, high(cells));',
    ]),
    `${inDelphi(scope, '', 'generic ')}function Larger<T>(one, other: T): T;`,
    ...compound(ifThen('one > other', ['Result := one;'], ['Result := other;'])),
  ],
  start: ['pile1 := TNumberPile.Create;', 'pile2 := TBytePile.Create;'],
  statements(scope, place) {
    const { choose } = scope;
    const larger = specialized(scope, `Larger<${choose.one(['longint', 'int64'])}>`);
    return [
      () => [`pile1.Push(${integer(scope, 1)});`],
      () => [`pile2.Push(${within(scope, { low: 0, high: 200 })});`],
      () => [`${place} := ${choose.one(['pile1', 'pile2'])}.Pop(${choose.between(0, 9)});`],
      ...(scope.inHandler ? [] : [() => [`${place} := ${larger}(${place}, ${choose.between(0, 20)});`]]),
    ];
  },
  end: ["writeln('pile1 = ', pile1.Pop(0));", "writeln('pile2 = ', pile2.Pop(0));", 'pile1.Free;', 'pile2.Free;'],
};

const CONTAINERS: Kit = {
  feature: 'containers',
  units: ['sysutils', 'classes', 'fgl'],
  types: (scope) => [
    `TQueued = ${specialized(scope, 'TFPGList<longint>')};`,
    `TTally = ${specialized(scope, 'TFPGMap<longint, longint>')};`,
  ],
  variables: ['queued: TQueued;', 'tally: TTally;', 'names: TStringList;'],
  routines: () => [],
  start: ['queued := TQueued.Create;', 'tally := TTally.Create;', 'names := TStringList.Create;'],
  statements(scope, place) {
    const key = () => within(scope, { low: 0, high: 3 });
    return [
      () => [`queued.Add(${integer(scope, 1)});`],
      () => ifThen('queued.Count > 0', [`${place} := queued[0];`, 'queued.Delete(0);']),
      () =>
        governed(`for ${temporary(scope, 'member', 'longint')} in queued do`, [
          `${place} := ${place} mod 1000 + member mod 7;`,
        ]),
      () => [`tally[${key()}] := ${integer(scope, 1)};`],
      () => ifThen('tally.IndexOf(1) >= 0', [`${place} := tally[1];`]),
      () => [`names.Add(IntToStr(${key()}));`],
      () => [`${place} := names.IndexOf('2');`],
    ];
  },
  end: [
    "writeln('queued = ', queued.Count, ' ', tally.Count);",
    "writeln('names = ', names.CommaText);",
    'queued.Free;',
    'tally.Free;',
    'names.Free;',
  ],
};

export function kitsOf({ has }: Scope): Kit[] {
  return [INTERFACES, GENERICS, CONTAINERS].filter(({ feature }) => has(feature));
}

export function kitStatements(scope: Scope): Option<Lines>[] {
  const use = (kit: Kit) => () => {
    const place = target(scope, (type, { root }) => type === LONGINT && root.type === type);
    spend(scope, 10);
    return place && scope.choose.one(kit.statements(scope, place.text))();
  };
  return isPure(scope) ? [] : kitsOf(scope).map((kit) => [14, use(kit)]);
}
