// Two classes, one derived from the other. Their methods have generated bodies, and the fields of `obj1` and `obj2` are
// variables like any other. Only the main block changes which object these name, and it frees the objects at its end.
import type { Option } from './choices.ts';
import { compound, governed, ifThen, indent, type Lines } from './layout.ts';
import { integer } from './ordinals.ts';
import { type Declared, define, heading, signature } from './routines.ts';
import { declare, isPure, type Routine, type Scope, temporary, type Variable } from './scope.ts';
import { changing } from './simple-statements.ts';
import { LONGINT, ofKind } from './types.ts';

const OBJECTS = ['obj1', 'obj2'];
const field = (name: string): Variable => ({ name, type: LONGINT, writable: true, alias: true });

export const OBJECT_VARIABLES = ['obj1, obj2, plain: TBase;', 'fancy: TDerived;', 'kind: TKind;'];
export const OBJECT_FIELDS = OBJECTS.flatMap((name) => [field(`${name}.total`), field(`${name}.weight`)]).map(
  (variable) => ({ ...variable, global: true }),
);

const FIXED_METHODS = [
  'constructor TBase.Create(start: longint);',
  ...compound(['total := start;', 'Rank := 1;']),
  'constructor TDerived.Create(start: longint);',
  ...compound(['inherited Create(start mod 100 + 1);', 'extra := start;']),
  'destructor TDerived.Destroy;',
  ...compound(["writeln('gone ', extra);", 'inherited;']),
  'procedure TBase.SetRank(value: longint);',
  ...compound(['weight := value mod 50;']),
  '',
];

export function declareClasses(outer: Scope): Declared & { types: Lines } {
  const { choose, has } = outer;
  const fields = [field('total'), field('weight')];
  const methods: Routine[] = [];
  const [declared, overridden, lines]: Lines[] = [[], [], [...FIXED_METHODS]];
  for (const [index, pure] of [true, false, ...choose.times(0, 1, () => choose.chance(0.3))].entries()) {
    const scope = { ...declare(outer, ...fields), routines: [...methods] };
    const method = { ...signature(scope, '', pure, false), name: `Method${index + 1}` };
    const isVirtual = has('virtualCalls') && choose.chance(0.8);
    declared.push(`${heading(method)}${isVirtual ? ' virtual;' : ''}`);
    lines.push(...define(scope, { ...method, owner: 'TBase' }, choose.between(1, 3)), '');
    if (isVirtual) {
      // The two bodies share their effects, since a caller cannot know which will run.
      const inherited = { ...method, name: `inherited ${method.name}`, effects: { ...method.effects } };
      const derived = { ...declare(scope, field('extra')), routines: [...methods, ...(pure ? [] : [inherited])] };
      overridden.push(`${heading(method)} override;`);
      lines.push(...define(derived, { ...method, owner: 'TDerived' }, choose.between(1, 2)), '');
    }
    methods.push(method);
  }
  const types = [
    'TBase = class',
    ...indent([
      'total, weight: longint;',
      'constructor Create(start: longint); virtual;',
      'procedure SetRank(value: longint);',
      ...declared,
      'property Rank: longint read weight write SetRank;',
    ]),
    'end;',
    'TDerived = class(TBase)',
    ...indent([
      'extra: longint;',
      'constructor Create(start: longint); override;',
      'destructor Destroy; override;',
      ...overridden,
    ]),
    'end;',
    'TKind = class of TBase;',
  ];
  const routines = methods.map((method) => ({ ...method, name: `${choose.one(OBJECTS)}.${method.name}` }));
  return { routines, lines, types };
}

export function createObjects(scope: Scope): Lines {
  return [
    `plain := TBase.Create(${integer(scope, 0)});`,
    `fancy := TDerived.Create(${integer(scope, 1)});`,
    'kind := TBase;',
    ...OBJECTS.map((name) => `${name} := ${scope.choose.one(['plain', 'fancy'])};`),
  ];
}

export const FREE_OBJECTS = ['plain.Free;', 'fancy.Free;'];

export function objectStatements(scope: Scope): Option<Lines>[] {
  const { choose, has } = scope;
  if (!has('classes') || isPure(scope)) return [];
  const object = choose.one(OBJECTS);
  const isMain = !scope.frame.routine;
  const writing = (make: () => Lines) => () => {
    scope.frame.effects.writesAnywhere = true;
    return make();
  };
  const assigning = (make: (place: string) => Lines) => changing(scope, ofKind('integer'), ({ text }) => make(text));
  const borrowing = (place: string): Lines => {
    const made = temporary(scope, 'made', 'TBase');
    const use = [`${place} := ${made}.total + ${made}.Rank;`];
    return [
      `${made} := kind.Create(${integer(scope, 1)});`,
      'try',
      ...indent(use),
      'finally',
      `  ${made}.Free;`,
      'end;',
    ];
  };
  return [
    [isMain && 3, () => [`${object} := ${choose.one(['plain', 'fancy', ...OBJECTS.filter((it) => it !== object)])};`]],
    [isMain && 1, () => [`kind := ${choose.one(['TBase', 'TDerived', `TKind(${object}.ClassType)`])};`]],
    [2, writing(() => [`${object}.Rank := ${integer(scope, 1)};`])],
    [1, writing(() => governed(`with ${object} do`, ['total := total mod 1000 + Rank;']))],
    [2, assigning((place) => ifThen(`${object} is TDerived`, [`${place} := (${object} as TDerived).extra;`]))],
    [2, assigning(borrowing)],
  ];
}
