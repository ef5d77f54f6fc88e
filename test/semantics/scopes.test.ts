import { expect, test } from 'vitest';
import { lineOf } from '../../src/base/source.ts';
import { typedText } from '../../src/base/text/encoding.ts';
import { describeType } from '../../src/language/semantics/describe.ts';
import { checkExpression, checkPlace } from '../../src/language/semantics/typed-text.ts';
import { parseExpression } from '../../src/language/syntax/parse.ts';
import { compile } from '../support/compile.ts';

const program = compile(`type Point = record x, y: integer end;
  var n, total: integer; p: Point;
  function half(n: real): real;
  var prime: boolean;
  begin with p do half := n / x end;
  var late: char;
  begin total := round(half(n)) end.`);
const [main, half] = program.routines;

const parse = (text: string) => parseExpression(typedText(text));
const typeOf = (text: string, { scope } = main, predicate = false) =>
  describeType(checkExpression(scope, parse(text), { predicate }).type);

test('the visible variables are the innermost of each name that are declared so far', () => {
  expect(half.scope.visibleVariables().map(({ name }) => name)).toEqual(['n', 'prime', 'half', 'total', 'p']);
  expect(half.scope.meaningsOf('n').map(({ declaration }) => declaration && lineOf(declaration.span))).toEqual([3, 2]);
});

test('each identifier leads to its declaration', () => {
  const onLine = (line: number) =>
    [...program.meanings]
      .filter(([name]) => lineOf(name.span) === line)
      .map(([{ name }, { kind, declaration }]) =>
        `${name}: ${kind} ${declaration ? lineOf(declaration.span) : ''}`.trim(),
      )
      .sort();
  expect(onLine(5)).toEqual(['half: variable 3', 'n: variable 3', 'p: variable 2', 'x: field 1']);
  expect(onLine(7)).toEqual(['half: routine 3', 'n: variable 2', 'round: builtin', 'total: variable 2']);
});

test('typed text sees the names of its place', () => {
  expect([typeOf('n'), typeOf('n', half), typeOf('half', half), typeOf('late', half)]).toEqual([
    'integer',
    'real',
    'real',
    'char',
  ]);
  expect(() => typeOf('totl')).toThrow("did you mean 'total'?");
  expect(() => checkPlace(main.scope, parse('n + 1'))).toThrow('not a variable');
});

test("predicates have words of their own, which the program's names hide", () => {
  expect(typeOf('exists i in 1..n: prime(i) and (old(total) = i)', main, true)).toBe('boolean');
  expect(() => typeOf('old(n)')).toThrow('only in a predicate');
  expect(() => typeOf('prime(3)', half)).toThrow('not a procedure or a function');
});

test('typed text changes neither the program nor its state', () => {
  const { length } = program.variables;
  expect(() => typeOf('randseed')).toThrow('never uses');
  expect(() => typeOf('ioresult')).toThrow("would change the program's state");
  expect(program.variables).toHaveLength(length);
});
