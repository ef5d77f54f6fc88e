import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../src/base/text/display.ts';
import { withoutFpcOptions } from '../../src/frontends/cli/options.ts';
import { compile, load } from '../../src/language/flow/compile.ts';
import { run } from '../support/run.ts';
import { diagnosticOf, diskOf, fileOf } from './support.ts';

const lpi = (compilerOptions = '', units = '<Unit0><Filename Value="src\\app.lpr"/></Unit0>', general = '') =>
  `<?xml version="1.0"?>\n<CONFIG>\n<ProjectOptions>${general}<Units>${units}</Units></ProjectOptions>\n<CompilerOptions>${compilerOptions}</CompilerOptions></CONFIG>`;

const loadFrom = (files, path, options?) => load(fileOf(files[path], path), diskOf(files), options);
// Going through the source set shows that it holds all that the project decided.
const output = (files, path, options?) =>
  run(compile(structuredClone(loadFrom(files, path, options).checked.sources))).output;

const SIZES = 'begin write(sizeof(integer), #32, sizeof(string)) end.';

describe('the mode', () => {
  it.each([
    ['a.pas', undefined, '2 256'],
    ['a.lpr', undefined, '4 256'],
    ['A.DPR', undefined, '4 8'],
    ['a.lpr', 'fpc', '2 256'],
  ])('of %s, given %s', (path, mode, sizes) => expect(output({ [path]: SIZES }, path, { mode })).toBe(sizes));

  it("is Lazarus's own where a project file stands beside the program", () => {
    const project = lpi('', '<Unit><Filename Value="a.lpr"/></Unit>');
    expect(output({ 'a.lpr': SIZES, 'a.lpi': project }, 'a.lpr')).toBe('4 8');
  });
});

describe('a Lazarus project', () => {
  const files = {
    'src/app.lpr':
      'uses far; var b: byte; begin {$I part} {$ifdef LOUD} write(v, sizeof(integer)); {$endif} b := 255; inc(b) end.',
    'lib/linux/far.pas': 'unit far; interface const v = 7; implementation end.',
    'inc/part.inc': "write('in');",
  };
  const paths =
    '<SearchPaths><IncludeFiles Value="$(ProjOutDir);$(ProjPath)\\inc"/><OtherUnitFiles Value="gone;LIB\\$(TargetOS)"/></SearchPaths>';

  it('gives the main file, the paths, the mode, the switches and the symbols', () => {
    const options = `${paths}<Parsing><SyntaxOptions><SyntaxMode Value="tp"/></SyntaxOptions></Parsing>
      <CodeGeneration><Checks><RangeChecks Value="True"/></Checks></CodeGeneration><Other><CustomOptions Value="-O2&#10;-dLOUD"/></Other>`;
    const units = '<Unit0><Filename Value="other.pas"/></Unit0><Unit1><Filename Value="src\\app.lpr"/></Unit1>';
    const project = lpi(options, units, '<General><MainUnit Value="1"/></General>');
    expect(run(loadFrom({ ...files, 'app.lpi': project }, 'app.lpi'))).toMatchObject({ output: 'in72', exitCode: 201 });
  });

  it('can be done without, by options', () => {
    expect(output(files, 'src/app.lpr', { unitPath: ['lib/*'], includePath: ['inc'], define: ['loud'] })).toBe('in74');
    expect(() => loadFrom(files, 'src/app.lpr', { unitPath: ['libs'] })).toThrow('there is no folder libs');
  });

  it.each([
    [lpi('<Other>'), /^app.lpi:4:\d+: the project file is not well-formed XML/],
    ['<html/>', /^app.lpi:1:1: this is not a Lazarus project/],
    [lpi('', ''), /^app.lpi:3:\d+: the project names no main file/],
    [lpi(), /^app.lpi:3:\d+: the project's main file, src\\app.lpr, was not found/],
    [
      lpi('<Parsing><SyntaxOptions><SyntaxMode Value="MacPas"/></SyntaxOptions></Parsing>'),
      /^app.lpi:4:\d+: the mode MacPas/,
    ],
  ])('that is wrong is refused at its place', (project, message) => {
    expect(formatDiagnostic(diagnosticOf(() => loadFrom({ 'app.lpi': project }, 'app.lpi')))).toMatch(message);
  });
});

it('a program can name its own folders', () => {
  const files = {
    'a.pas': '{$unitpath lib;more}{$includepath inc} uses far; begin {$I part.inc} end.',
    'more/far.pas': 'unit far; interface const v = 7; implementation end.',
    'inc/part.inc': 'write(v)',
  };
  expect(output(files, 'a.pas')).toBe('7');
});

it("fpc's options are pdbg's, but not among the program's own arguments", () => {
  expect(withoutFpcOptions(['a.pas', '-Fua;b', '-dX', '-Mtp', '--', '-dY'])).toEqual([
    'a.pas',
    '--unit-path=a',
    '--unit-path=b',
    '--define=X',
    '--mode=tp',
    '--',
    '-dY',
  ]);
});
