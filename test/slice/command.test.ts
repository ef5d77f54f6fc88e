import { expect, test } from 'vitest';
import { pdbg } from '../support/cli.ts';

const FILES = {
  'main.pas': "uses tools;\nvar x, y: byte;\nbegin\n  x := two;\n  y := 3;\n  writeln('\x1b[2J', x)\nend.\n",
  'tools.pas':
    'unit tools; interface function two: byte; implementation\nfunction two: byte; begin two := 2 end;\nend.',
};

const slice = (...options: string[]) => pdbg(['slice', 'main.pas', ...options], FILES);

test('the listing marks the slice in each file, and keeps control characters from the terminal', () => {
  const listing = Buffer.from(slice('--line', '6').out, 'latin1').toString();
  expect(listing).toMatch(/^Lines that affect line 6: 3 of 4 statements\n/);
  expect(listing).toMatch(/^4 ▌ {3}x := two;\n5 {5}y := 3;\n6 ▶ /m);
  expect(listing).toMatch(/^tools\.pas\n.*\n2 ▌ function/m);
  expect(listing).not.toContain('\x1b');
});

test('JSON has the lines of other files apart', () => {
  const { lines, files } = JSON.parse(slice('--line', 'tools.pas:2', '--forward', '--json').out);
  expect({ lines, files }).toEqual({ lines: [4, 6], files: { 'tools.pas': [2] } });
});

test.each([
  [[], /--line/],
  [['--line', '6', '--emit', '--depth', '1'], /--depth.*--emit/],
  [['--line', '6', '--emit', '--json'], /--emit.*--json/],
  [['--line', '6', '--deps', 'all'], /data, control or both/],
])('%j is wrong usage', (options, message) => {
  expect(slice(...options)).toMatchObject({ code: 2, out: '', err: expect.stringMatching(message) });
});
