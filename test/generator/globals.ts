// The constants, types and global variables that a program's features call for. Zero is valid for all but pointers,
// dynamic arrays and procedural values, which the main program sets before anything else.
import { type Lines, section } from './layout.ts';
import type { Scope, Variable } from './scope.ts';
import { LIST_TYPES, LIST_VARIABLES } from './storage.ts';
import {
  BOOLEAN,
  BYTE,
  CHAR,
  type Field,
  isSimple,
  LONGINT,
  MIN_LENGTH,
  NARROW_INTEGERS,
  OPERATION,
  REALS,
  type Type,
  WIDE_INTEGERS,
  WORD,
} from './types.ts';
import { literal } from './values.ts';

export class Globals {
  readonly variables: Variable[] = [];
  private readonly types: Lines = [];
  private readonly constants: Lines = [];
  private readonly scope: Scope;

  constructor(scope: Scope) {
    this.scope = scope;
    this.add(LONGINT, ...'abcd'.slice(0, scope.choose.between(3, 4)));
    this.addScalars();
    this.addStringsAndSets();
    this.addRecords();
    this.addArrays();
    this.addReferences();
    if (scope.has('constants')) this.addConstants();
  }

  declarations(moreTypes: Lines, moreVariables: Lines): Lines {
    const { has, fileKind } = this.scope;
    const variables = this.variables.filter(({ writable }) => writable);
    return [
      ...section('type', [...this.types, ...(has('lists') ? LIST_TYPES : []), ...moreTypes]),
      ...section('const', this.constants),
      ...section('var', [
        ...variableLines(variables.map(({ name, type }) => [name, type.name])),
        ...(has('lists') ? LIST_VARIABLES : []),
        ...(has('files') ? [`data: ${fileKind};`] : []),
        ...moreVariables,
      ]),
    ];
  }

  private add(type: Type, ...names: string[]): void {
    this.variables.push(...names.map((name) => ({ name, type, writable: true, global: true })));
  }

  private addOneOrTwo(type: Type, first: string, second: string): void {
    this.add(type, ...(this.scope.choose.chance(0.5) ? [first] : [first, second]));
  }

  private define(type: Type, definition: string): Type {
    this.types.push(`${type.name} = ${definition};`);
    return type;
  }

  private simpleType(): Type {
    return this.scope.choose.one(this.variables.map(({ type }) => type).filter(isSimple));
  }

  private addScalars(): void {
    const { choose, has } = this.scope;
    const addEach = (prefix: string, types: Type[]) => {
      for (const [index, type] of types.entries()) this.add(type, `${prefix}${index + 1}`);
    };
    if (has('widths')) addEach('n', choose.some(NARROW_INTEGERS, choose.between(2, 3)));
    if (has('int64')) addEach('big', choose.some(WIDE_INTEGERS, choose.between(1, 2)));
    if (has('reals')) addEach('x', choose.some(REALS, choose.between(2, 3)));
    if (has('booleans')) this.addOneOrTwo(BOOLEAN, 'flag', 'seen');
    if (has('chars')) this.add(CHAR, 'ch');
    if (has('enumerations')) {
      const members = ['red', 'green', 'blue', 'grey'];
      this.add(this.define({ kind: 'enumeration', name: 'TColor', members }, `(${members.join(', ')})`), 'color');
    }
    if (has('subranges')) this.add(this.subrange('TLevel', choose.between(-3, 0), choose.between(3, 9)), 'level');
  }

  private subrange(name: string, low: number, high: number): Type {
    return this.define({ kind: 'subrange', name, range: { low, high } }, `${low}..${high}`);
  }

  private addStringsAndSets(): void {
    const { choose, has } = this.scope;
    if (has('strings')) {
      const short = () =>
        this.define({ kind: 'string', name: 'TName', long: false }, `string[${choose.between(5, 12)}]`);
      const builtIn = (): Type => ({ kind: 'string', name: choose.one(['string', 'ansistring']), long: true });
      this.add(builtIn(), 's1');
      this.add(choose.chance(0.5) ? short() : builtIn(), 's2');
    }
    if (has('sets')) {
      const named = this.variables
        .map(({ type }) => type)
        .filter(({ kind }) => kind === 'enumeration' || kind === 'char');
      const element = choose.one(named) ?? this.subrange('TDigit', 0, choose.one([9, 40]));
      this.addOneOrTwo(this.define({ kind: 'set', name: 'TSet', element }, `set of ${element.name}`), 'set1', 'set2');
    }
  }

  private record(name: string, fields: Field[]): Type {
    const list = fields.map((field) => `${field.name}: ${field.type.name}`).join('; ');
    return this.define({ kind: 'record', name, fields }, `record ${list} end`);
  }

  private addRecords(): void {
    const { choose, has } = this.scope;
    if (has('records')) {
      const pair = this.record('TPair', [
        { name: 'left', type: LONGINT },
        { name: 'right', type: this.simpleType() },
      ]);
      this.addOneOrTwo(pair, 'r1', 'r2');
      const outer = [
        { name: 'inner', type: pair },
        { name: 'count', type: LONGINT },
      ];
      if (choose.chance(0.4)) this.add(this.record('TBox', outer), 'box');
    }
    if (has('variants')) {
      const octets: Type = {
        kind: 'array',
        name: 'TOctets',
        form: 'static',
        range: { low: 0, high: 3 },
        element: BYTE,
      };
      const fields = [
        { name: 'whole', type: LONGINT },
        { name: 'lower', type: WORD },
        { name: 'upper', type: WORD },
        { name: 'octets', type: this.define(octets, 'array[0..3] of byte') },
      ];
      const variants = '0: (whole: longint); 1: (lower, upper: word); 2: (octets: TOctets)';
      this.add(this.define({ kind: 'record', name: 'TUnion', fields }, `record case byte of ${variants} end`), 'union');
    }
  }

  private array(name: string, element: Type): Type {
    const low = this.scope.choose.one([0, 1, 1, -2]);
    const range = { low, high: low + this.scope.choose.between(MIN_LENGTH, 5) - 1 };
    const definition = `array[${low}..${range.high}] of ${element.name}`;
    return this.define({ kind: 'array', name, form: 'static', range, element }, definition);
  }

  private pairType(): Type | undefined {
    return this.variables.find(({ type }) => type.name === 'TPair')?.type;
  }

  private addArrays(): void {
    const { choose, has } = this.scope;
    if (has('arrays') || has('openArrays')) this.addOneOrTwo(this.array('TVector', LONGINT), 'v', 'w');
    if (has('arrays') && choose.chance(0.5))
      this.add(this.array('TItems', this.pairType() ?? this.simpleType()), 'items');
    if (has('matrices')) this.add(this.array('TGrid', this.array('TRow', this.simpleType())), 'grid');
    if (has('dynamicArrays')) {
      const range = { low: 0, high: MIN_LENGTH - 1 };
      const type: Type = { kind: 'array', name: 'TNumbers', form: 'dynamic', range, element: LONGINT };
      this.addOneOrTwo(this.define(type, 'array of longint'), 'dyn1', 'dyn2');
    }
  }

  private addReferences(): void {
    const { has } = this.scope;
    if (has('pointers')) {
      const target = this.pairType() ?? LONGINT;
      this.add(this.define({ kind: 'pointer', name: 'PCell', target }, `^${target.name}`), 'p', 'q');
    }
    if (has('proceduralValues')) this.add(this.define(OPERATION, 'function(p1, p2: longint): longint'), 'operation');
  }

  private addConstants(): void {
    const { choose } = this.scope;
    const element = this.simpleType();
    const type = this.array('TTable', element);
    const count = type.kind === 'array' ? type.range.high - type.range.low + 1 : 0;
    const entries = choose.times(count, count, () => literal(this.scope, element));
    this.constants.push(`Limit = ${choose.between(2, 12)};`, `Table: TTable = (${entries.join(', ')});`);
    this.variables.push({ name: 'Table', type, writable: false, global: true });
  }
}

/** Declarations, with the variables of one type on one line. */
export function variableLines(variables: Iterable<readonly [name: string, typeName: string]>): Lines {
  const byType = new Map<string, string[]>();
  for (const [name, typeName] of variables) byType.set(typeName, [...(byType.get(typeName) ?? []), name]);
  return [...byType].map(([typeName, names]) => `${names.join(', ')}: ${typeName};`);
}
