// Predicates in methods, in generics, and on properties.
import { expect, test } from 'vitest';
import { run } from '../support/run.ts';
import { instrumented, violationOf } from './support.ts';

const STACKS = `{$mode objfpc}{$H+}
type generic TStack<T> = class
  items: array of T; n: integer;
  procedure Push(x: T);
  function Top: T; virtual;
  property Count: integer read n;
end;
procedure TStack.Push(x: T);
begin SetLength(items, n + 1);
  items[n] := x;
  n := n + 1 end;
function TStack.Top: T; begin if n = 0 then raise TObject.Create; result := items[n - 1] end;
var numbers: specialize TStack<integer>; words: specialize TStack<string>; i: integer;
begin
  numbers := specialize TStack<integer>.Create; words := specialize TStack<string>.Create;
  numbers.Push(1);
  for i := 1 to 3 do words.Push('x');
  writeln(words.Top)
end.`;

test.each([
  ['zenka n < 2 at 10', 10, 'n should be below 2, but is 2; n = 2'],
  ['always n < 3 in TStack.Push', 11, 'n should be below 3, but is 3'],
  ['always (words = nil) or (words.Count < 2)', 11, 'words.Count = 2'],
  ["zenka words.Top = 'y' at 18", 18, "words.Top should be 'y', but is 'x'"],
])('%s fails in a later specialisation, also when it is instrumented', (text, line, message) => {
  expect(violationOf(STACKS, [text])).toEqual({ line, message: expect.stringContaining(message) });
  expect(run(instrumented(STACKS, [text])).exitCode).toBe(227);
});

test('a claim is checked in the specialisations that it suits, but cannot be written into their one text', () => {
  expect(violationOf(STACKS, ["zenka x <> 'x' at 10"])?.line).toBe(10);
  expect(() => instrumented(STACKS, ["zenka x <> 'x' at 10"])).toThrow('only some of the types');
});
