import { describe, test } from 'vitest';
import { expectSlice } from './fixture.ts';

describe('loops and jumps', () => {
  test('a loop with an empty body keeps its condition', () =>
    expectSlice(`var n: integer;
      function next: integer;
      begin
        n := n + 1; { in }
        next := n { in }
      end;
      begin
        while next < 5 do; { in }
        writeln(n) { at }
      end.`));

  test('a loop with no exit keeps its control dependences', () =>
    expectSlice(`label 1; var i, other: integer;
      begin
      1:
        i := (i + 1) mod 100; { in }
        other := i;
        if i = 50 then { in }
          writeln(i); { at }
        goto 1 { in }
      end.`));

  test('a loop that does not matter goes, with its jumps', () =>
    expectSlice(`var i, x: integer;
      begin
        x := 1; { in }
        repeat
          i := i + 1;
          if i > 3 then
            break
        until false;
        writeln(x) { at }
      end.`));

  test('break, continue and exit decide what runs', () =>
    expectSlice(`var sum, count: integer;
      procedure total;
      var i: integer;
      begin
        for i := 1 to 9 do { in }
        begin
          if odd(i) then { in }
            continue; { in }
          if i = 8 then { in }
            break; { in }
          count := count + 1;
          sum := sum + i; { in }
          if sum > 5 then { in }
            exit { in }
        end
      end;
      begin
        total; { in }
        writeln(sum) { at }
      end.`));

  test('case keeps only the arms that matter', () =>
    expectSlice(`var k, x, y: integer;
      begin
        k := 2; { in }
        case k of { in }
          1: x := 1; { in }
          2: y := 2;
          else
            x := 3 { in }
        end;
        writeln(x) { at }
      end.`));

  test('a label stays when its statement goes', () =>
    expectSlice(`label 1; var x, y: integer;
      begin
        x := 1; { in }
        if x > 0 then { in }
          goto 1; { in }
        x := 2; { in }
        if y = 0 then
        1: y := 3;
        writeln(x) { at }
      end.`));

  test('a goto out of a routine goes around the rest of its callers', () =>
    expectSlice(
      `program escape(output); label 9; var x: integer;
      procedure leave(n: integer);
      begin
        if n > 0 then { in }
          goto 9 { in }
      end;
      procedure middle;
      begin
        leave(1); { in }
        x := 2 { in }
      end;
      begin
        x := 1; { in }
        middle; { in }
      9:
        writeln(x) { at }
      end.`,
      { mode: 'iso' },
    ));

  test('a halt in a routine decides what follows its call', () =>
    expectSlice(`var n: integer;
      procedure check;
      begin
        if n > 0 then { in }
        begin
          writeln('bad');
          halt { in }
        end
      end;
      begin
        n := 1; { in }
        check; { in }
        writeln('good') { at }
      end.`));
});

describe('exceptions', () => {
  test('a fault that is caught is a branch', () =>
    expectSlice(`{$mode objfpc} uses sysutils; var d, q, x: integer;
      begin
        d := 0; { in }
        x := 1; { in }
        try
          writeln('dividing');
          q := 1 div d; { in }
          x := 2 { in }
        except
          on EDivByZero do
            writeln('no')
        end;
        writeln(x) { at }
      end.`));

  test('a fault that nothing can catch is not', () =>
    expectSlice(`{$mode objfpc} uses sysutils; var d, q: integer;
      begin
        d := 1;
        q := 1 div d;
        writeln('after') { at }
      end.`));

  test('an exception carries its message out of a call', () =>
    expectSlice(`{$mode objfpc} uses sysutils; var text: string;
      procedure fail;
      begin
        raise Exception.Create(text) { in }
      end;
      begin
        text := 'why'; { in }
        try
          fail { in }
        except
          on e: Exception do { in }
            writeln(e.Message) { at }
        end
      end.`));

  test('finally runs on the way out', () =>
    expectSlice(`{$mode objfpc} var x, i: integer;
      begin
        for i := 1 to 5 do { in }
          try
            if i = 3 then { in }
              break { in }
          finally
            x := x + i { in }
          end;
        writeln(x) { at }
      end.`));
});
