// What a program's file operations do to a real disk, under `run` and through `write-files`.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { nodeWorld } from '../../src/host/world.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { Interpreter } from '../../src/runtime/interpreter.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { ProgramIo } from '../../src/runtime/io/program-io.ts';
import { folderWith } from '../support/cli.ts';
import { compile } from '../support/compile.ts';
import { memoryWorld } from '../support/world.ts';

const HELPERS = `uses sysutils; var f: text; g: file of char; s: string;
  procedure add(name, line: string); begin assign(f, name); append(f); write(f, line); close(f) end;
  procedure make(name, line: string); begin assign(f, name); rewrite(f); write(f, line); close(f) end;
  function first(name: string): string; begin assign(f, name); reset(f); read(f, first); close(f) end;`;

function start(statements, world, policy) {
  const io = new ProgramIo(new Journal(world, new Uint8Array()), policy);
  return { io, execution: new Interpreter(lower(compile(`${HELPERS} begin ${statements} end.`)), { io }) };
}

function diskWith(files) {
  const folder = fs.realpathSync(folderWith(files));
  const at = (name) => join(folder, name);
  const contents = () => Object.fromEntries(fs.readdirSync(folder).map((it) => [it, fs.readFileSync(at(it), 'utf8')]));
  return { at, contents, world: { ...memoryWorld(), files: nodeWorld([], folder).files } };
}

describe.each(['real', 'overlay'])('%s', (policy) => {
  function perform(statements, world) {
    const { io, execution } = start(statements, world, policy);
    expect(execution.run({}).reason).toBe('end');
    if (policy === 'overlay') io.saveFiles();
  }

  test.each([
    ["deletefile('data.txt')", {}],
    ["renamefile('data.txt', 'other')", {}],
    ["add('data.txt', '!')", { 'data.txt': 'precious!' }],
    ["assign(g, 'data.txt'); reset(g); close(g)", {}],
    ["assign(g, 'data.txt'); reset(g); seek(g, 3); truncate(g); close(g)", { 'data.txt': 'pre' }],
    ["make('data.txt', ''); deletefile('data.txt'); if fileexists('data.txt') then runerror", {}],
  ])('a file in another letter case is never changed: %s', (statements, added) => {
    const { world, contents } = diskWith({ 'Data.txt': 'precious' });
    if (world.files.ignoresCase) return;
    perform(statements, world);
    expect(contents()).toEqual({ 'Data.txt': 'precious', ...added });
  });

  test('files that change places keep their permissions', () => {
    const { world, contents, at } = diskWith({ a: 'secret', b: 'open' });
    fs.chmodSync(at('a'), 0o600);
    fs.chmodSync(at('b'), 0o755);
    perform("renamefile('a', 't'); renamefile('b', 'a'); renamefile('t', 'b')", world);
    expect(contents()).toEqual({ a: 'open', b: 'secret' });
    expect(['a', 'b'].map((name) => fs.statSync(at(name)).mode & 0o777)).toEqual([0o755, 0o600]);
  });

  test('a link and its file are one, and so are the ways through a linked directory', () => {
    const { world, at } = diskWith({ 'real/r': 'a' });
    fs.symlinkSync('real/r', at('l'));
    fs.symlinkSync('real', at('d'));
    perform("add('l', 'b'); add('real/r', 'c'); add('d/r', first('l'))", world);
    expect([fs.readFileSync(at('real/r'), 'utf8'), fs.lstatSync(at('l')).isSymbolicLink()]).toEqual(['abcabc', true]);
  });

  test.each(["deletefile('l'); make('l', 'new')", "make('t', 'new'); renamefile('t', 'l')"])(
    'replacing a link leaves its file alone: %s',
    (statements) => {
      const { world, contents, at } = diskWith({ r: 'kept' });
      fs.symlinkSync('r', at('l'));
      perform(statements, world);
      expect(contents()).toEqual({ l: 'new', r: 'kept' });
    },
  );
});

test.each([
  ["add('log', '!')", 'log'],
  ["deletefile('log')", 'log'],
  ["make('new', '!')", 'new'],
])('write-files writes nothing if a file has changed meanwhile: %s', (statements, name) => {
  const { world, contents, at } = diskWith({ log: 'old' });
  const { io, execution } = start(`make('other', ''); ${statements}`, world, 'overlay');
  execution.run({});
  fs.writeFileSync(at(name), 'added later');
  expect(() => io.saveFiles()).toThrow(
    expect.objectContaining({ message: expect.stringContaining(`${name} changed`) }),
  );
  expect(contents()).toEqual({ log: 'old', [name]: 'added later' });
});

test('a real run adds to what someone else has added since it last did', () => {
  const { world, contents, at } = diskWith({ log: '' });
  world.now = () => {
    fs.appendFileSync(at('log'), '-');
    return 0;
  };
  start("add('log', 'a'); now; add('log', 'b')", world, 'real').execution.run({});
  expect(contents()).toEqual({ log: '-a-b' });
});

describe("Windows's disk", () => {
  function written(statements) {
    const entries = { 'C:/': 'Work', 'C:/Work': 'Data.txt', 'C:/Work/Data.txt': 'a', 'D:/': '' };
    const files = {
      directory: 'C:/Work',
      ignoresCase: true,
      inspect: (path) => (path in entries ? { directory: !path.endsWith('.txt'), size: 1, modified: 0 } : undefined),
      list: (path) => (entries[path] ? [entries[path]] : []),
      read: (path) => Buffer.from(entries[path]),
    };
    const { io, execution } = start(statements, { ...memoryWorld(), files }, 'overlay');
    expect(execution.run({}).reason).toBe('end');
    return Object.fromEntries(io.writtenFiles().map(({ path, content }) => [path, content?.text()]));
  }

  test('every spelling of a name is one file', () => {
    const statements = String.raw`add('data.TXT', 'b'); add('c:\WORK\DATA.txt', 'c'); add('\work\..\Work/Data.txt', 'd');
      make('New', '1'); add('NEW', '2')`;
    expect(written(statements)).toEqual({ 'Data.txt': 'abcd', New: '12' });
  });

  test('a file may be on another drive', () => {
    expect(written(String.raw`make('D:\out', expandfilename('x'))`)).toEqual({ 'D:/out': 'C:/Work/x' });
  });
});
