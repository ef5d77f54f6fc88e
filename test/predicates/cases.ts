// Programs with their predicates in comments. `{!}` marks the line of the first violation; with none, all must hold.
// Both the monitors and the instrumented programs are held to them.

const counting = (start: string, label: string, guard: string, step: string) => `
label 1, 2; var x, y, n: longint;
begin
  y := 0; ${start};
  ${label === '1' ? '1:' : ''} n := 1;
  2: {@ loop x from 3 by 2 to 9} y := y + x; MARK
  ${step};
  if ${guard} < 10 then goto ${label};
  writeln(y)
end.`;
const right = (source: string) => source.replace('MARK', '');
const wrong = (source: string) => source.replace('MARK', '{!}');

const claiming = (value: number, condition: string, holds: boolean) =>
  `var x: longint;\nbegin x := ${value};\n{@ zenka ${condition}} writeln(x) ${holds ? '' : '{!}'}\nend.`;

/** Each row of the paper's Table 4, with a value that satisfies it and one that does not. */
const TABLE_4: [string, number, number][] = [
  ['exists y in 0..99: x - y - 1 = 0', 5, 0],
  ['exists z in 0..99: (z <> 0) and (20 - x - z = 0)', 19, 20],
  ['exists z in 0..99: (z <> 0) and (x - 20 - z = 0)', 21, 20],
  ['(x < 7) or (x > 7)', 8, 7],
  ['congruent(x, 3, 4) and (exists w in 0..x: x - 3 - 4 * w = 0)', 15, 16],
  ['(exists y in 0..x: exists z in 0..x: x = (y + 2) * (z + 2)) and not prime(x)', 15, 13],
  ['(exists z in 0..x: exists w in 0..x: x = (2 * z + 3) * w) or not powerof(x, 2)', 12, 16],
];

export const CASES: Record<string, string> = {
  ...Object.fromEntries(
    TABLE_4.flatMap(([condition, good, bad], row) => [
      [`Table 4, row ${row + 1}, holds`, claiming(good, condition, true)],
      [`Table 4, row ${row + 1}, fails`, claiming(bad, condition, false)],
    ]),
  ),

  'Example 2: the right loop': right(counting('x := 3', '2', 'x', 'x := x + 2')),
  'Example 2: a wrong step': wrong(counting('x := 3', '2', 'x', 'x := x + 1')),
  'Example 2: a wrong place to jump back to': wrong(counting('', '1', 'x', 'x := x + 2').replace('n := 1', 'x := 3')),
  'Example 2: a wrong variable in the test': wrong(counting('x := 3', '2', 'n', 'x := x + 2')),
  'Example 2: a dropped step': wrong(counting('x := 3', '2', 'x', '')),
  'Example 2: a forgotten first value': wrong(counting('', '2', 'x', 'x := x + 2')),

  "a pass of a loop's heading is an entry to its body": `var i, j: longint;
begin
  for i := 1 to 3 do
    {@ loop j from i by -1 to 1} for j := i downto 1 do ;
  i := 0;
  {@ loop i from 0 by 1 to 2} while i < 3 do i := i + 1;
  writeln(i)
end.`,

  "zenka on a loop's heading is checked before its last test too, also after continue": `var i: longint;
begin
  i := 0;
  {@ zenka i < 3} while i < 3 do {!}
  begin i := i + 1; if i = 3 then continue; write(i) end
end.`,

  'zenka on until': `var i: longint;
begin
  repeat i := i + 1
  until i = 4; {!}
  {@ zenka i < 4 at 4} writeln(i)
end.`,

  'after a heading is after its whole statement, and not after a jump out of it': `var i, best: longint;
begin
  for i := 1 to 5 do
  begin
    if i > best then if i = 2 then continue else best := i
  end;
  {@ zenka best = i after 5} {@ zenka best = 5 after 3} writeln(best)
end.`,

  'after a loop that break ends': `var i: longint;
begin
  while true do begin i := i + 1; if i = 3 then break end; {!}
  {@ zenka i = 4 after 3} writeln(i)
end.`,

  'a later step of a line': `var i, s: longint;
begin
  for i := 1 to 4 do s := s + i; {!}
  {@ zenka s < 10 after 3.2} writeln(s)
end.`,

  'a statement that leaves its loop still belongs to it': `var i, j: longint;
begin
  for i := 1 to 3 do
    for j := 1 to 3 do
      if j = 2 then begin {@ loop j from 2 by 1} write(j); break end
end.`,

  'each call counts its own passes, and has its own old values': `procedure walk(depth: longint);
var i: longint;
begin
  for i := depth to 3 do
    {@ loop i from depth by 1} {@ zenka i = old(i) + 1} if depth < 3 then walk(depth + 1)
end;
begin walk(1); writeln(1) end.`,

  'old of old looks two passes back': `var a, b, i: longint;
begin
  b := 1;
  for i := 1 to 9 do
  begin
    {@ zenka b = old(b) + old(old(b))} b := a + b;
    a := b - a
  end;
  writeln(b)
end.`,

  'progressions of characters, reals, strings and pointers': `type link = ^cell; cell = record next: link end;
var c: char; x: real; s: string; head, p: link;
begin
  x := 0;
  for c := 'a' to 'j' do
  begin
    {@ loop c from 'a' by 1 to 'j'} {@ loop x from 0 by 0.1 to 0.9} {@ loop s from '' next s + c} s := s + c;
    x := x + 0.1; new(p); p^.next := head; head := p
  end;
  {@ loop p from head next p^.next} while p <> nil do p := p^.next;
  writeln(s)
end.`,

  'a counter that wraps is a mistake': `var b: byte; i: longint;
begin
  b := 254;
  for i := 1 to 3 do
    {@ loop b from 254 by 1} inc(b) {!}
end.`,

  'a quantifier behind a guard, inside with': `var r: record count: longint; items: array[1..3] of longint end;
begin
  with r do
  begin
    count := 9;
    {@ zenka (count > 3) or (forall k in 1..count: items[k] > 0)} count := 2;
    {@ zenka (count > 3) or (forall k in 1..count: items[k] > 0)} count := 0 {!}
  end
end.`,

  'a predicate calls a function that changes only its own variables': `var x: longint;
procedure swap(var a, b: longint); var t: longint; begin t := a; a := b; b := t end;
function larger(a, b: longint): longint; begin if a < b then swap(a, b); larger := a end;
begin
  {@ always larger(x, 3) < 5} x := 4;
  x := 5 {!}
end.`,

  'always is true while any operand is unassigned': `var a, b: longint;
begin
  {@ always (a > 0) and (b > 0)} a := -1;
  a := 1;
  b := 0 {!}
end.`,

  'always sees a write through a pointer': `var x: longint; p: ^longint;
begin
  {@ always x > 0} x := 1; p := @x;
  p^ := 0 {!}
end.`,

  'always follows an operand that moves': `var a: array[1..3] of longint; i: longint;
begin
  {@ always a[i] > 0} i := 1; a[2] := 0; a[1] := 1; i := 3;
  i := 2 {!}
end.`,

  'always over the assigned elements of an array': `var a: array[1..4] of longint; i: longint;
begin
  {@ always forall k in 1..4: a[k] > 0} for i := 1 to 4 do a[i] := i;
  a[3] := 0 {!}
end.`,

  'always on the heap': `var p: ^longint;
begin
  {@ always p^ > 0} new(p); p^ := 1; new(p);
  p^ := -1 {!}
end.`,

  'always in a routine sees what a callee does in passing': `procedure dip(var v: longint);
begin
  v := -v; {!}
  v := -v
end;
procedure host; var n: longint;
begin {@ always n > 0} n := 1; dip(n) end;
begin host end.`,

  'always in a routine ends with its call': `procedure one(n: longint); begin {@ always n > 0} if n > 1 then one(n - 1); exit end;
procedure other(m: longint); begin m := -1 end;
begin one(3); other(1); writeln(1) end.`,

  'always in a routine ends when an exception leaves it': `{$mode objfpc} uses sysutils;
procedure one(n: longint); begin {@ always n > 0} raise Exception.Create('out') end;
procedure other(m: longint); begin m := -1 end;
var g: longint;
begin try one(3) except other(1) end; {@ always g = 1} g := 1; writeln(g) end.`,

  'always between the variables of one read': `var a, b: longint;
begin
  {@ always a <= b} a := 1; b := 2;
  readln(a, b) {!}
end.`,

  "the program has taken Pascal's names, and the generated ones": `var check_pass1, halt, int64, true, sizeof: longint;
begin
  for halt := 1 to 3 do
    {@ loop halt from 1 by 1} {@ zenka forall k in 1..halt: k > int64} {@ always true >= 0} true := halt;
  writeln(true)
end.`,
};

export const INPUT = '5 6\n';

export function markedLine(source: string): number | undefined {
  const index = source.split('\n').findIndex((line) => line.includes('{!}'));
  return index < 0 ? undefined : index + 1;
}
