// Programs that mix every integer type in expressions and destinations, where fpc's typing rules show.
import { Choices } from '../generator/choices.ts';

const VALUES = {
  shortint: [-100, 77],
  byte: [3, 250],
  smallint: [-30000, 1234],
  word: [9, 65000],
  longint: [-7, 2000000011],
  longword: [70001, 4294967291],
  int64: [-5000000003, 6],
  qword: [11, '18446744073709551557'],
};
const TYPES = Object.keys(VALUES);
const UNSIGNED = ['byte', 'word', 'longword'];
const CONSTANTS = ['1', '12', '200', '40000', '1000000007', '3000000000', '5000000000', '(-3)'];

function expression(choose: Choices, types: string[], depth: number): string {
  const variable = () => `${choose.one(types)}${choose.one([0, 1])}`;
  if (depth === 0) return variable();
  const left = expression(choose, types, depth - 1);
  const right = () =>
    choose.chance(0.3) ? choose.one(CONSTANTS) : expression(choose, types, choose.one([0, depth - 1]));
  const operator = choose.one(['+', '+', '*', '*', '-', 'div', 'mod', 'and', 'or', 'xor', 'shl', 'shr', 'unary']);
  if (operator === 'unary') return `(${choose.one(['-', 'not', 'sqr', 'succ', ...TYPES])}(${left}))`;
  if (operator === 'shl' || operator === 'shr') return `(${left} ${operator} ${choose.one(['1', '7', 'word0', '31'])})`;
  if (operator === 'div' || operator === 'mod')
    return `(${left} ${operator} ${choose.one([variable(), ...CONSTANTS.slice(1)])})`;
  return `(${left} ${operator} ${right()})`;
}

function statement(choose: Choices): string {
  const types = choose.chance(0.4) ? UNSIGNED : TYPES;
  const value = expression(choose, types, choose.one([1, 2, 2, 3]));
  const destination = `${choose.one(TYPES)}2`;
  return choose.one([
    `writeln(${value});`,
    `writeln(${value} < ${expression(choose, types, 1)});`,
    `${destination} := ${value}; writeln(${destination});`,
    `${destination} := 5; inc(${destination}, ${value}); writeln(${destination});`,
  ]);
}

/** Each statement prints one line. */
export function integerProgram(seed: number, count: number): { source: string; statements: string[] } {
  const choose = new Choices(seed);
  const statements = Array.from({ length: count }, () => statement(choose));
  const declarations = Object.entries(VALUES).map(
    ([type, [a, b]]) => `${type}0: ${type} = ${a}; ${type}1: ${type} = ${b}; ${type}2: ${type};`,
  );
  return { source: ['var', ...declarations, 'begin', ...statements, 'end.'].join('\n'), statements };
}
