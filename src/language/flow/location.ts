/** From a line that the user names, as `12` or `unit.pas:12`, to the statement that it means. */

import { UsageError } from '../../base/errors.ts';
import type { SourceFile } from '../../base/source.ts';
import { lineCount } from '../../base/text/display.ts';
import type { FlowProgram, Site } from './graph.ts';

export interface SourceLine {
  readonly file: SourceFile;
  readonly line: number;
}

export function isStep(site: Site): boolean {
  return (site.kind === 'statement' || site.kind === 'test') && !site.span.file.isLibrary;
}

/** Reads LINE or FILE:LINE. A number alone is a line of the program's own file. */
export function parseLine({ checked: { files } }: FlowProgram, text: string): SourceLine {
  const match = /^(?:(.+):)?(\d+)$/.exec(text.trim());
  if (!match) throw new UsageError(`"${text}" is not a line: give a number, or FILE:NUMBER`);
  const file = match[1] === undefined ? files[0] : findFile(files, match[1]);
  const line = Number(match[2]);
  if (line < 1 || line > lineCount(file)) {
    const hint = match[1] === undefined && files.length > 1 ? `; a line of another file is FILE:${match[2]}` : '';
    throw new UsageError(`${file.path} has no line ${match[2]}: its lines are 1 to ${lineCount(file)}${hint}`);
  }
  return { file, line };
}

function findFile(files: readonly SourceFile[], name: string): SourceFile {
  const suffixOf = (path: string): string => `/${path.replaceAll('\\', '/').replace(/^\.\//, '').toLowerCase()}`;
  const file =
    files.find(({ path }) => path === name) ??
    files.find(({ path }) => suffixOf(path).endsWith(suffixOf(name)) || suffixOf(name).endsWith(suffixOf(path)));
  if (file) return file;
  throw new UsageError(`${name} is not a file of this program, which has ${files.map(({ path }) => path).join(', ')}`);
}

function stepsIn(program: FlowProgram, file: SourceFile): Site[] {
  return program.sites
    .filter((site) => site.span.file === file && isStep(site))
    .sort((a, b) => a.span.start - b.span.start);
}

/** The steps that start on a line, from left to right. There is at least one, or this throws a UsageError. */
export function stepsOn(program: FlowProgram, { file, line }: SourceLine): Site[] {
  const steps = stepsIn(program, file);
  const found = steps.filter((site) => site.line === line);
  if (found.length > 0) return found;
  const nearest = steps.find((site) => site.line > line) ?? steps.at(-1);
  const hint = nearest ? `; the ${nearest.line > line ? 'next' : 'last'} one starts on line ${nearest.line}` : '';
  throw new UsageError(`no statement starts on line ${line} of ${file.path}${hint}`);
}

/** The first step that starts on a line. */
export function siteAt(program: FlowProgram, line: SourceLine): Site {
  return stepsOn(program, line)[0];
}

/** The same statement in the other specialisations of its generic, if it is in one. */
export function copiesOf(program: FlowProgram, site: Site): Site[] {
  if (!site.routine.isSpecialized) return [];
  return program.sites.filter(
    (it) => it !== site && it.kind === site.kind && it.statement.syntax === site.statement.syntax,
  );
}

/** A name without the types of a generic: `TStack.Push` for `TStack<integer>.Push`. */
export function withoutTypeArguments(name: string): string {
  return name.replace(/<.*?>+(?=\.|$)/g, '');
}
