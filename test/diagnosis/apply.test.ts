import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Session } from '../../src/api/session.ts';
import { decodeSource } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import { Debugger } from '../../src/debugger/debugger.ts';
import { Shell } from '../../src/frontends/commands/shell.ts';
import { nodeWorld } from '../../src/host/world.ts';
import { load } from '../../src/language/flow/compile.ts';
import { folderWith } from '../support/cli.ts';

const summing = (first: string) =>
  `{ итог }\nvar i, n, sum: longint;\nbegin\n  readln(n);\n  ${first}\n  for i := 1 to n do\n    sum := sum * i;\n  writeln(sum)\nend.\n`;
const [FAULTY, MENDED] = [summing('sum := 0;'), summing('sum := 1;')];
const FACTORIALS = { 3: 6, 4: 24, 5: 120 };

function open(content: string | Buffer, { isUnattended = true, name = 'main.pas' } = {}) {
  const folder = folderWith({});
  const path = join(folder, 'main.pas');
  writeFileSync(join(folder, name), content);
  if (name !== 'main.pas') symlinkSync(name, path);
  const disk = { list: () => [], read: () => undefined };
  const session = new Session(
    new Debugger({
      world: nodeWorld([], folder),
      compile: () => load(decodeSource('main.pas', readFileSync(path)), disk),
      tests: Object.entries(FACTORIALS).map(([n, answer]) => ({
        name: n,
        input: Buffer.from(n),
        expected: `${answer}`,
      })),
    }),
  );
  complete(session.open());
  const shell = new Shell(session, isUnattended);
  return {
    folder,
    path,
    run: (command: string) => complete(shell.execute(command)),
    text: () => readFileSync(path, 'utf8'),
  };
}

test('it shows the change, writes it, keeps the old text, and runs the tests again', () => {
  const { run, text, path } = open(FAULTY);
  expect(run('apply 1').text).toMatch(
    /5 - {3}sum := 0;\n +\+ {3}sum := 1;[\s\S]*main\.pas\.orig[\s\S]*3 of 3 tests passed/,
  );
  expect(text()).toBe(MENDED);
  expect(readFileSync(`${path}.orig`, 'utf8')).toBe(FAULTY);
  expect(run('apply undo').text).toMatch(/0 of 3 tests passed/);
  expect(text()).toBe(FAULTY);
  expect(existsSync(`${path}.orig`)).toBe(false);
});

test('where there is someone to ask, nothing is written until it is confirmed', () => {
  const { run, text } = open(FAULTY, { isUnattended: false });
  expect(run('apply 1').proposal).toMatchObject({ number: 1, file: 'main.pas' });
  expect(text()).toBe(FAULTY);
  run('apply 1 yes');
  expect(text()).toBe(MENDED);
});

test.each([
  ['CRLF and a byte order mark', (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['CR and Ctrl-Z', (text: string) => Buffer.from(`${text.replaceAll('\n', '\r')}\x1a`)],
  ['a code page', (text: string) => Buffer.from(text.replace('итог', '\xe8\xf2\xee\xe3'), 'latin1')],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('an added line keeps to a file saved with %s', (_, save) => {
  const { run, path } = open(save(FAULTY.replace('  sum := 0;\n', '')));
  run('apply 1');
  expect(readFileSync(path)).toEqual(save(MENDED));
});

test('a link stays a link, and an earlier backup is kept', () => {
  const { run, text, path, folder } = open(FAULTY, { name: 'real.pas' });
  writeFileSync(`${path}.orig`, 'precious');
  run('apply 1');
  expect([lstatSync(path).isSymbolicLink(), text()]).toEqual([true, MENDED]);
  expect(readFileSync(`${path}.orig`, 'utf8')).toBe('precious');
  expect(readdirSync(folder)).toContain('main.pas.orig2');
});

test('what it refuses changes nothing', () => {
  const { run, text, path, folder } = open(FAULTY);
  expect(run('apply 99').error).toMatch(/no suspect 99/);
  expect(run('apply undo').error).toMatch(/no edit/);
  chmodSync(path, 0o444);
  expect(run('apply 1').error).toMatch(/read-only/);
  chmodSync(path, 0o644);
  writeFileSync(path, `${FAULTY}{ more }`);
  expect(run('apply 1').error).toMatch(/changed since it was loaded/);
  expect([text(), readdirSync(folder)]).toEqual([`${FAULTY}{ more }`, ['main.pas']]);
});

test('undo leaves a file that has been edited since', () => {
  const { run, text, path } = open(FAULTY);
  run('apply 1');
  writeFileSync(path, `${MENDED}{ more }`);
  expect(run('apply undo').error).toMatch(/changed since the edit.*main\.pas\.orig/);
  expect(text()).toBe(`${MENDED}{ more }`);
});
