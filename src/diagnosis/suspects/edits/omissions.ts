/** The statements that are most often left out: a first value, a step, a read, a copy, or an addition to a total. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { effectsOf, isRead, isWrite, variableOf } from '../../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Place } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type { Type } from '../../../language/types/types.ts';

const MOST_VARIABLES = 10;
const MOST_PLACES = 7;

/** A statement, and its likelihood. */
type Omission = readonly [Bytes, number];

function valuesFor(name: string, type: Type): Omission[] {
  switch (type.kind) {
    case 'integer':
      return [
        ['0', 0.6],
        [`${name} + 1`, 0.55],
        ['1', 0.5],
        [`${name} - 1`, 0.45],
        [`${name} div 10`, 0.36],
        [`${name} div 2`, 0.36],
      ];
    case 'real':
      return [
        ['0', 0.6],
        ['1', 0.45],
      ];
    case 'boolean':
      return [
        ['true', 0.55],
        ['false', 0.55],
      ];
    case 'shortString':
    case 'longString':
      return [["''", 0.6]];
    case 'set':
      return [['[]', 0.6]];
    case 'pointer': {
      const links =
        type.target.kind === 'record' ? type.target.fields.filter((field) => field.type.kind === 'pointer') : [];
      return [['nil', 0.5], ...links.map((link): Omission => [`${name}^.${link.name}`, 0.55])];
    }
    case 'char':
    case 'enumeration':
    case 'array':
    case 'dynamicArray':
    case 'openArray':
    case 'record':
    case 'file':
    case 'routine':
    case 'class':
    case 'untyped':
      return [];
  }
}

function placesOf(sites: readonly Site[]): Place[] {
  const places = sites
    .flatMap(({ nodes }) => nodes.map(effectsOf))
    .flatMap(({ reads, writes }) => [...writes, ...reads]);
  const named = places.filter((place) => !['temporary', 'library'].includes(variableOf(place)?.role ?? ''));
  return [...new Map(named.map((place) => [textOf(place.span).toLowerCase().replaceAll(' ', ''), place])).values()];
}

export class Omissions {
  private readonly written: ReadonlySet<Variable | undefined>;

  constructor(program: FlowProgram) {
    this.written = new Set(program.nodes.flatMap((node) => effectsOf(node).writes.map(variableOf)));
  }

  /** What could be missing beside the sites `near`, in a list of statements that has `around`. */
  beside(near: readonly Site[], around: readonly Site[]): Omission[] {
    const places = placesOf([...near, ...around]);
    const nearby = new Set(placesOf(near).map(variableOf));
    const variables = [...new Set(places.flatMap((place) => variableOf(place) ?? []))].slice(0, MOST_VARIABLES);
    const ofVariables = variables.flatMap((variable) =>
      this.forVariable(variable).map(
        ([text, likelihood]): Omission => [text, likelihood * (nearby.has(variable) ? 1 : 0.85)],
      ),
    );
    const lineEnds: Omission[] = [
      ['readln', near.some(({ nodes }) => nodes.some(isRead)) ? 0.55 : 0],
      ['writeln', near.some(({ nodes }) => nodes.some(isWrite)) ? 0.55 : 0],
    ];
    return [...ofVariables, ...lineEnds, ...this.between(places.slice(0, MOST_PLACES))].filter(
      ([, likelihood]) => likelihood > 0,
    );
  }

  private isUnwritten(variable: Variable | undefined): boolean {
    return variable?.role === 'declared' && !variable.initial && !this.written.has(variable);
  }

  private forVariable(variable: Variable): Omission[] {
    const { name, type } = variable;
    if (type.kind === 'array') return [[`fillchar(${name}, sizeof(${name}), 0)`, 0.5]];
    const assignments = valuesFor(name, type).map(
      ([value, likelihood]): Omission => [`${name} := ${value}`, likelihood],
    );
    return this.isUnwritten(variable)
      ? [...assignments, [`readln(${name})`, 0.7], [`read(${name})`, 0.65]]
      : assignments;
  }

  private between(places: readonly Place[]): Omission[] {
    return places.flatMap((target) => {
      const name = textOf(target.span);
      const likelihood = this.isUnwritten(variableOf(target)) ? 0.6 : 0.33;
      const sources = places
        .filter((source) => source !== target && source.type.kind === target.type.kind)
        .map(({ span }) => textOf(span));
      const isNumber = target.type.kind === 'integer' || target.type.kind === 'real';
      const values = sources.flatMap((source) => (isNumber ? [source, `${name} + ${source}`] : [source]));
      const reads: Omission[] = target.kind !== 'variable' && likelihood > 0.5 ? [[`read(${name})`, 0.7]] : [];
      return [...reads, ...values.map((value): Omission => [`${name} := ${value}`, likelihood])];
    });
  }
}
