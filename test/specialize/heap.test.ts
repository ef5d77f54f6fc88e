import { expect, test } from 'vitest';
import { behaviour, specialized } from './support.ts';

const OPTIONS = `type TOptions = record mode, scale: longint end; POptions = ^TOptions;
  var options, other: POptions; mode, i: longint;
  procedure report(given: POptions);
  begin if given^.mode = 1 then writeln('one') else writeln('other') end;`;

/** Checks that it prints what the original does, and gives its text. */
function residualOf(source: string) {
  const { original, residual, text } = specialized(source, ['mode=1'], { mode: 'objfpc' });
  expect(behaviour(residual.program, { input: '' })).toEqual(behaviour(original, { input: '1\n' }));
  return text;
}

test('a field of a block that is made once decides a test', () => {
  const text = residualOf(`${OPTIONS} begin readln(mode); new(options); options^.mode := mode; report(options) end.`);
  expect(text).not.toContain("'other'");
});

test('so does a field that a constructor sets, or leaves zero', () => {
  const text = residualOf(`type TJob = class mode, extra: longint; constructor Create(m: longint); procedure Run; end;
    constructor TJob.Create(m: longint); begin mode := m end;
    procedure TJob.Run; begin if mode + extra = 1 then writeln('one') else writeln('other') end;
    var job: TJob; mode: longint;
    begin readln(mode); job := TJob.Create(mode); job.Run end.`);
  expect(text).not.toContain("'other'");
});

test.each([
  ['through a pointer that is not known', 'if random(1) = 0 then other := options else new(other); other^.mode := 2'],
  ['through a parameter', 'change(options^.mode)'],
  ['by a built-in', 'fillchar(options^, sizeof(TOptions), 0)'],
  ['inside a with', 'with options^ do mode := 2'],
])('a write %s is not missed', (_, statement) => {
  const text = residualOf(`${OPTIONS} procedure change(var n: longint); begin n := 2 end;
    begin readln(mode); new(options); options^.mode := mode; ${statement}; report(options) end.`);
  expect(text).toContain("'other'");
});

test('a block that has been freed is still read, and faults', () => {
  const text = residualOf(
    `${OPTIONS} begin readln(mode); new(options); options^.mode := mode; dispose(options); report(options) end.`,
  );
  expect(text).toContain('given^.mode');
});
