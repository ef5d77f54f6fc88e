import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SavedState, stateFileOf } from '../../src/host/saved-state.ts';
import { SQUARES } from '../debugger/programs.ts';
import { folderWith } from '../support/cli.ts';
import { openDebugger } from '../support/debugger.ts';

function mementoAfter(...commands) {
  const { run, session } = openDebugger(SQUARES);
  run('', ...commands);
  return session.memento();
}

function contentsOf(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

test('what is saved comes back, and with nothing to keep there is no file', () => {
  const folder = folderWith({});
  const path = join(folder, 'pdbg', 'state.json');
  const memento = mementoAfter('break #add if i > 1', 'watch total');
  new SavedState(path).save(memento);
  const next = new SavedState(path);
  expect(next.load()).toMatchObject({ memento: JSON.parse(JSON.stringify(memento)), remarks: [] });
  next.save(mementoAfter());
  expect(readdirSync(join(folder, 'pdbg'))).toEqual([]);
});

test.each(['{"version": 1, "brea', '', 'null', '{"version": 1, "breakpoints": 5}'])('%j is set aside', (damaged) => {
  const folder = folderWith({ 'state.json': damaged, 'state.json.damaged': 'earlier' });
  expect(new SavedState(join(folder, 'state.json')).load()).toEqual({
    remarks: [expect.stringContaining('set aside')],
  });
  expect(contentsOf(folder)).toEqual({ 'state.json.damaged': 'earlier', 'state.json.damaged-2': damaged });
});

test("a newer pdbg's file is left as it is", () => {
  const folder = folderWith({ 'state.json': '{"version": 99}' });
  const state = new SavedState(join(folder, 'state.json'));
  expect(state.load().remarks).toEqual([expect.stringContaining('newer')]);
  state.save(mementoAfter('break #add'));
  expect(contentsOf(folder)).toEqual({ 'state.json': '{"version": 99}' });
});

test('a state directory that cannot be made is told of, and stops nothing', () => {
  const state = new SavedState(join(folderWith({ blocked: '' }), 'blocked', 'pdbg', 'state.json'));
  expect(state.load()).toEqual({ remarks: [] });
  state.save(mementoAfter('break #add'));
  expect(state.failure).toMatch(/could not be saved/);
});

test('a program has one state file, by whatever path it is named', () => {
  const folder = folderWith({ 'a/main.pas': '', 'b/main.pas': '' });
  symlinkSync(join(folder, 'a'), join(folder, 'link'));
  const fileOf = (path) => stateFileOf(join(folder, path, 'main.pas'), { XDG_STATE_HOME: '/state' });
  expect(fileOf('a')).toMatch(/^\/state\/pdbg\/main\.pas-\w+\.json$/);
  expect(fileOf('link')).toBe(fileOf('a'));
  expect(fileOf('b')).not.toBe(fileOf('a'));
});

test('two debuggers on one program keep what each other adds, and what one deletes is gone', () => {
  const path = join(folderWith({}), 'state.json');
  const [first, second] = [new SavedState(path), new SavedState(path)];
  const stored = () => {
    const { breakpoints, watches } = new SavedState(path).load().memento;
    expect(new Set(breakpoints.map(({ id }) => id)).size).toBe(breakpoints.length);
    return [...breakpoints.map(({ condition }) => condition), ...watches.map(({ expression }) => expression)].sort();
  };
  first.save(mementoAfter('break #add if i = 1', 'watch total'));
  second.save(mementoAfter('break #add if i = 2', 'watch total'));
  expect(stored()).toEqual(['i = 1', 'i = 2', 'total']);
  first.save(mementoAfter('break #add if i = 3', 'watch total'));
  expect(stored()).toEqual(['i = 2', 'i = 3', 'total']);
});

test('state is kept where each system expects it', () => {
  expect(stateFileOf('main.pas', { LOCALAPPDATA: '/local' }, 'win32')).toMatch(/^\/local\/pdbg\//);
  expect(stateFileOf('main.pas', {}, 'darwin')).toMatch(/Library\/Application Support\/pdbg\//);
});
