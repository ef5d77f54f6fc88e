/** Keeps each file's syntax tree for as long as the file lives, so that a recompilation parses only what changed. */

import type { SourceFile } from '../../base/source.ts';
import { type ConditionChecker, type ParsedFile, parseFile } from './parse.ts';
import type { CompileSettings, SourceResolver } from './source-set.ts';

interface Entry {
  readonly settings: CompileSettings;
  readonly parsed: ParsedFile;
  /** Each include that was looked up, and the answer. The tree holds only while the answers are the same. */
  readonly lookUps: readonly { readonly name: string; readonly from: SourceFile; readonly file?: SourceFile }[];
}

const entries = new WeakMap<SourceFile, Entry>();

export function parseOnce(
  file: SourceFile,
  settings: CompileSettings,
  resolver: SourceResolver,
  check: ConditionChecker,
): ParsedFile {
  const known = entries.get(file);
  if (known?.settings === settings && known.lookUps.every((it) => resolver.findInclude(it.name, it.from) === it.file)) {
    return known.parsed;
  }
  const lookUps: Entry['lookUps'][number][] = [];
  const findInclude = (name: string, from: SourceFile): SourceFile | undefined => {
    const included = resolver.findInclude(name, from);
    lookUps.push({ name, from, file: included });
    return included;
  };
  let dependsOnUnits = false;
  const checkCondition: ConditionChecker = (condition) => {
    dependsOnUnits ||= condition.words.has('uses');
    return check(condition);
  };
  const parsed = parseFile(file, { ...settings, findInclude, checkCondition });
  if (!dependsOnUnits) entries.set(file, { settings, parsed, lookUps });
  return parsed;
}
