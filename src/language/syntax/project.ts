/** What a Lazarus project file (.lpi) says about compiling its program. */

import { createRequire } from 'node:module';
import type { XmlElement } from '@rgrove/parse-xml';
import { refuse } from '../../base/errors.ts';
import { MODES, type Mode, type SourceFile, type Span } from '../../base/source.ts';
import { decodeText } from '../../base/text/encoding.ts';

/** Its paths are relative to the project file's folder. */
export interface Project {
  readonly mainFile?: string;
  readonly mode: Mode;
  /** Directives such as `r+`. */
  readonly switches: readonly string[];
  readonly defines: readonly string[];
  readonly unitPaths: readonly string[];
  readonly includePaths: readonly string[];
}

/** The switch that each setting stands for, and the setting's value when the file does not give one. */
const SWITCHES: readonly (readonly [setting: string, directive: string, isOn: boolean])[] = [
  ['Parsing/SyntaxOptions/UseAnsiStrings', 'h+', true],
  ['Parsing/SyntaxOptions/IncludeAssertionCode', 'c+', false],
  ['CodeGeneration/Checks/RangeChecks', 'r+', false],
  ['CodeGeneration/Checks/OverflowChecks', 'q+', false],
];

/** The same switches as fpc's options, which a project may give as custom ones. */
const SWITCH_OPTIONS: Readonly<Record<string, string>> = { '-Sh': 'h+', '-Sa': 'c+', '-Cr': 'r+', '-Co': 'q+' };

const MACROS: Readonly<Record<string, string>> = { projpath: '.', targetos: 'linux', targetcpu: 'x86_64' };

/** Throws a CompileError. */
export function readProject(file: SourceFile): Project {
  const config = rootOf(file);
  const project = find(config, 'ProjectOptions') ?? refuse(placeIn(file, 1), 'this is not a Lazarus project file');
  const compiler = find(config, 'CompilerOptions');
  const custom = (valueAt(compiler, 'Other/CustomOptions') ?? '').split(/\s+/);
  const customs = (flag: string): string[] =>
    custom.filter((it) => it.startsWith(flag)).map((it) => it.slice(flag.length));
  const paths = (setting: string, flag: string): string[] =>
    [valueAt(compiler, `SearchPaths/${setting}`) ?? '', ...customs(flag)].flatMap(foldersIn);
  const modeName = customs('-M').at(-1) ?? valueAt(compiler, 'Parsing/SyntaxOptions/SyntaxMode') ?? 'objfpc';
  const mode =
    MODES.find((it) => it === modeName.toLowerCase()) ??
    refuse(placeOf(file, modeName), `the mode ${modeName} is not supported: the modes are ${MODES.join(', ')}`);
  const isOn = (setting: string, usual: boolean): boolean =>
    (valueAt(compiler, setting)?.toLowerCase() ?? String(usual)) === 'true';
  const mainUnit = elementsIn(find(project, 'Units'))[Number(valueAt(project, 'General/MainUnit') ?? 0)];
  return {
    mainFile: valueAt(mainUnit, 'Filename'),
    mode,
    switches: [
      ...SWITCHES.filter(([setting, , usual]) => isOn(setting, usual)).map(([, directive]) => directive),
      ...custom.filter((option) => Object.hasOwn(SWITCH_OPTIONS, option)).map((option) => SWITCH_OPTIONS[option]),
    ],
    defines: customs('-d'),
    unitPaths: paths('OtherUnitFiles', '-Fu'),
    includePaths: paths('IncludeFiles', '-Fi'),
  };
}

/** Where some text first stands in a file, or else the file's start. */
export function placeOf(file: SourceFile, text: string): Span {
  const start = Math.max(file.text.indexOf(text), 0);
  return { file, start, end: start };
}

function placeIn(file: SourceFile, line: number, column = 1): Span {
  const start = Math.min((file.lineStarts[line - 1] ?? 0) + column - 1, file.text.length);
  return { file, start, end: start };
}

function rootOf(file: SourceFile): XmlElement | undefined {
  // Few programs have a project file, so the library is loaded only for one.
  const xml: typeof import('@rgrove/parse-xml') = createRequire(import.meta.url)('@rgrove/parse-xml');
  try {
    return xml.parseXml(decodeText(file.text, file.encoding)).root ?? undefined;
  } catch (error) {
    if (error instanceof RangeError) refuse(placeIn(file, 1), 'the project file is nested too deeply');
    if (!(error instanceof xml.XmlError)) throw error;
    const cause = error.message.split(' (line ')[0];
    return refuse(placeIn(file, error.line, error.column), `the project file is not well-formed XML: ${cause}`);
  }
}

function elementsIn(parent: XmlElement | undefined): XmlElement[] {
  return parent?.children.filter((child): child is XmlElement => child.type === 'element') ?? [];
}

function find(parent: XmlElement | undefined, path: string): XmlElement | undefined {
  return path.split('/').reduce((outer, name) => elementsIn(outer).find((inner) => inner.name === name), parent);
}

function valueAt(parent: XmlElement | undefined, path: string): string | undefined {
  return find(parent, path)?.attributes.Value;
}

/** A folder that needs a macro of Lazarus's own, such as `$(ProjOutDir)`, holds none of the user's sources. */
function foldersIn(list: string): string[] {
  return list
    .replace(/\$\((\w+)\)/g, (macro, name: string) => MACROS[name.toLowerCase()] ?? macro)
    .split(';')
    .filter((folder) => folder !== '' && !folder.includes('$('));
}
