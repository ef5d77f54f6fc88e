import { describe, expect, test } from 'vitest';
import { standInFor } from '../../src/analysis/dependence/revision/stand-in.ts';
import { complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';

const PRICES = `var price: array[1..9] of longint; k, base, total: longint;
procedure charge(amount: longint);
begin
  if k < 5 then {#test}
    total := total + amount {#add}
end;
begin
  readln(k); {#read}
  base := 40; {#base}
  price[k] := base; {#store}
  charge(price[k]); {#call}
  writeln(total) {#write}
end.`;

function atSymptom() {
  const bench = openDebugger(PRICES, { input: '3\n', expect: '41\n' });
  const lines = (...names: string[]) => names.map(bench.line);
  const core = () => bench.session.slices.view()?.core?.map(({ line }) => line);
  return { ...bench, lines, core };
}

describe('at a symptom', () => {
  test('the thin slice is strong, and the rest is faint', () => {
    const { session, lines, core } = atSymptom();
    expect(core()).toEqual(lines('add', 'base', 'store', 'call', 'write'));
    const faint = session.sources.marks('main.pas', 1, 13).filter((it) => it.slice && it.faint);
    expect(faint.map(({ line }) => line)).toEqual(lines('test', 'read'));
  });

  test('widening adds why a line ran, or what chose its element, and can be taken back', () => {
    const { run, lines, core, line } = atSymptom();
    expect(run('widen ran #store').text).toMatch(/^no other line/);
    expect(run('widen chose #store').text).toBe(`added 1 line: ${line('read')}`);
    run('widen off', 'widen #add');
    expect(core()).toEqual(lines('test', 'add', 'read', 'base', 'store', 'call', 'write'));
  });

  test('a chain says how each line bears on the next', () => {
    const { run, line } = atSymptom();
    expect(run('chain #test').text.split('\n')).toEqual([
      `${line('test')}   if k < 5 then            decides whether line ${line('add')} runs`,
      `${line('add')}   total := total + amount  sets total, which line ${line('write')} uses`,
      `${line('write')}  writeln(total)`,
    ]);
  });

  test('the outline has each routine with its share', () => {
    expect(atSymptom().session.slices.outline()).toMatchObject([
      { routine: 'main', strong: 4, lines: 5, total: 5 },
      { routine: 'charge', strong: 1, lines: 2, total: 2 },
    ]);
  });
});

test('a static chain goes into a call and out of it', () => {
  const { run, line } = openDebugger(PRICES);
  const { chain } = run('slice --line #write --thin', 'chain #base');
  expect(chain.map((link) => link.line)).toEqual(['base', 'store', 'call', 'add', 'write'].map(line));
});

test.each([
  [['slice --line #write'], 'widen', /already has why each line ran/],
  [['slice --line #write --thin'], 'widen #test', /not in the slice/],
  [['slice --line #write --thin'], 'slice-only on', /--thin cannot go with/],
  [[], 'slice --line #write --from #base --emit', /--from cannot go with/],
  [[], 'slice --line #write --from #base --forward', /--from cannot go with --forward/],
])('after %j, %s is refused', (before, command, message) => {
  const { run, attempt } = openDebugger(PRICES);
  run('break #write', ...before);
  expect(attempt(command).text).toMatch(message);
});

describe('a reload', () => {
  const withBlankLine = (text: string) => `\n${text}`;
  const shaded = ({ session }: ReturnType<typeof openDebugger>) => session.slices.view()?.lines.map(({ line }) => line);

  test.each(['slice --line #write --thin', 'slice --line #write --from #base', 'slice total --dynamic'])(
    'makes %s anew, as a fresh one is',
    (command) => {
      const edit = (text: string) => withBlankLine(text).replace('total + amount', 'total + amount + k');
      const [reloaded, fresh] = [PRICES, edit(PRICES)].map((text) => openDebugger(text, { input: '3\n' }));
      for (const bench of [reloaded, fresh]) bench.run('until #write', command);
      reloaded.edit(edit);
      reloaded.run('reload');
      expect(shaded(reloaded)).toEqual(shaded(fresh));
      expect(shaded(fresh)).toContain(fresh.line('add'));
    },
  );

  test('takes over the analysis, and gives chains in the new lines', () => {
    const edit = (text: string) => withBlankLine(text).replace('base := 40', 'base := 40 + k');
    const [reloaded, fresh] = [PRICES, edit(PRICES)].map((text) => openDebugger(text));
    for (const bench of [reloaded, fresh]) bench.run('slice total --line #write --thin');
    reloaded.edit(edit);
    reloaded.run('reload');
    expect(complete(standInFor(reloaded.parts.target.source)) !== undefined).toBe(true);
    for (const command of ['chain #read', 'widen #add', 'outline'])
      expect(reloaded.run(command).text).toBe(fresh.run(command).text);
  });

  test("keeps a symptom's widenings", () => {
    const bench = atSymptom();
    bench.run('widen #add');
    bench.edit(withBlankLine);
    bench.run('reload');
    expect(bench.core()).toContain(bench.line('test'));
  });

  test('keeps the specialisation, and slice-only execution', () => {
    const bench = openDebugger(PRICES, { input: '7\n' });
    bench.run('specialize --same-input k=3', 'slice --line #write', 'slice-only on');
    bench.edit((text) => text.replace('40', '50'));
    expect(bench.run('reload', 'continue').output).toBe('50\n');
    expect(bench.session.slices.isAlone()).toBe(true);
  });

  test('says so when the statement of the slice is gone', () => {
    const bench = openDebugger(PRICES);
    bench.run('slice --line #base');
    bench.edit((text) => text.replace(/.*#base.*\n/, ''));
    expect(bench.run('reload').text).toMatch(/the slice is dropped: its statement, on line 9, is gone/);
  });
});
