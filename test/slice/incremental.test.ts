import { expect, test } from 'vitest';
import { analyse } from '../../src/analysis/dependence/analysis.ts';
import { noteEdit, standInFor } from '../../src/analysis/dependence/revision/stand-in.ts';
import { complete } from '../../src/base/work.ts';
import { generateProgram } from '../generator/program.ts';
import { differencesAfterEdits, slicesOf } from './edits.ts';
import { subjectOf } from './subject.ts';

const SOURCE = `{$mode objfpc}
  label 99;
  const START = 1;
  type PNode = ^TNode; TNode = record key: longint; next: PNode end;
    TCounter = class count: longint; procedure Add(n: longint); end;
  var head, spare: PNode; total, limit, other: longint; marks: array[1..4] of longint; counter: TCounter; name: string[9];
  procedure TCounter.Add(n: longint); begin count := count + n end;
  procedure check(n: longint); begin if n < 0 then goto 99 end;
  procedure push(key: longint);
  var node: PNode;
  begin new(node); node^.key := key; node^.next := head; head := node; other := 0 end;
  procedure sum(var into: longint);
  var at: PNode; i: longint;
  begin
    at := head;
    while at <> nil do begin if at^.key < limit then into := into + at^.key; at := at^.next end;
    for i := 1 to 2 do marks[i] := into
  end;
  procedure fill; begin push(START); push(2) end;
  begin
    readln(limit, other); check(limit); name := 'abc'; name := 'x';
    counter := TCounter.Create; new(spare); spare^.key := 1; spare^.key := 2;
    fill; sum(total); counter.Add(total); marks[4] := 7;
    99: writeln(total, counter.count, marks[3], marks[4], spare^.key, name)
  end.`;

/** Slices the program, edits it, checks the new slices against fresh ones, and gives the stand-in with the original. */
function afterEdit(old: string, text: string) {
  const { program, recompile } = subjectOf(SOURCE);
  slicesOf(program, 0);
  expect(SOURCE).toContain(old);
  const [edited, fresh] = [1, 2].map(() => recompile(SOURCE.replace(old, text)));
  noteEdit(program, edited);
  for (let seed = 0; seed < 6; seed++) expect(slicesOf(edited, seed)).toEqual(slicesOf(fresh, seed));
  return { program, standIn: complete(standInFor(edited))?.program };
}

test.each([
  ['a comment', 'at := head;', '{ from the top }\n at := head;', []],
  ['an operator beside a pointer', 'at^.key < limit', 'at^.key <= limit + 1', ['sum']],
  ['an operator between pointers', 'at <> nil', 'not (at = nil)', ['sum']],
  ['a variable that the routine did not use', 'into + at^.key', 'into + at^.key * other', ['sum']],
  ['a statement less', '; other := 0', '', ['push']],
  [
    'a new local',
    'procedure fill; begin',
    'procedure fill; var k: byte; begin for k := 1 to 3 do total := k;',
    ['fill'],
  ],
  ['an argument', 'push(2)', 'push(limit)', ['fill']],
  ['a constant that a routine uses', 'START = 1', 'START = 3', ['fill']],
  ['a switch that acts on a later routine', 'other := 0', 'other := 0 {$Q+}', ['sum']],
  ['a method', 'count + n', 'count - 1', ['TCounter.Add']],
  ['the target of a goto', 'check(limit);', 'check(limit); inc(limit);', ['check', 'main']],
])('after %s, only what has changed is copied in', (_, old, text, changed) => {
  const { program, standIn } = afterEdit(old, text);
  const copies = standIn?.graphs.filter((graph, id) => graph !== program.graphs[id]);
  expect(copies?.map(({ routine }) => routine.name).sort()).toEqual(changed);
});

test('a change that shows nowhere outside its routine leaves the effects of all the others as they were', () => {
  const { program, recompile } = subjectOf(SOURCE);
  const before = analyse(program).sideEffects.modRef;
  const edited = recompile(SOURCE.replace('other := 0', 'other := 1'));
  noteEdit(program, edited);
  const standIn = complete(standInFor(edited))?.program ?? program;
  const after = analyse(standIn).sideEffects.modRef;
  expect(standIn === program).toBe(false);
  for (const routine of program.checked.routines) expect(after.of(routine)).toBe(before.of(routine));
});

test.each([
  ['a global', 'other: longint;', 'other, extra: longint;'],
  ['a type', 'key: longint;', 'key: byte;'],
  ['a call', 'push(2)', 'push(2); check(2)'],
  ['where a pointer leads', 'head := node', 'head := spare'],
  ['how often a block is made', 'new(spare);', 'for other := 1 to 2 do new(spare);'],
  ['how an array is split', 'for i := 1 to 2', 'for i := 2 to 2'],
  ['whether the tail of a string shows', 'other := 0', 'setlength(name, 3)'],
  ['whether a routine can halt', 'other := 0', 'if key = 0 then halt'],
  ['whether a routine leaves by a goto', 'other := 0', 'if key = 0 then goto 99'],
])('a change to %s is analysed afresh', (_, old, text) => {
  expect(afterEdit(old, text).standIn !== undefined).toBe(false);
});

test('an edit that is taken back gives the first slices again', () => {
  const { program, recompile } = subjectOf(SOURCE);
  const first = slicesOf(program, 0);
  const [edited, restored] = [SOURCE.replace('other := 0', 'total := 0'), SOURCE].map(recompile);
  noteEdit(program, edited);
  expect(slicesOf(edited, 0)).not.toEqual(first);
  noteEdit(edited, restored);
  expect(slicesOf(restored, 0)).toEqual(first);
  expect(complete(standInFor(restored)) !== undefined).toBe(true);
});

test('after random edits of generated programs, slices equal fresh ones', () => {
  let incremental = 0;
  for (let seed = 0; seed < 12; seed++) {
    const subject = subjectOf(generateProgram(seed).source);
    expect(differencesAfterEdits(subject, seed, 3, (is) => (incremental += Number(is)))).toEqual([]);
  }
  expect(incremental).toBeGreaterThan(18);
});
