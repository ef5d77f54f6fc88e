/**
 * A program's sources as plain, immutable data: enough to compile it again without a disk, and so in a worker too.
 * The first compilation gathers it, because only the preprocessor and the checker know which files a program needs.
 */

import type { Bytes, Mode, SourceFile } from '../../base/source.ts';
import { sourceFile } from '../../base/text/encoding.ts';

/** `tree` is the walker alone. With `auto`, hot code is compiled, and nothing but the speed differs. */
export type Engine = 'auto' | 'tree';

/** What fpc would take from its command line. */
export interface CompileSettings {
  /** The mode of each file that has no `{$mode}`. */
  readonly mode: Mode;
  /** Directives, such as `r+`, that each file starts with. */
  readonly switches?: readonly string[];
  /** Each is `NAME` or `NAME:=VALUE`. */
  readonly defines?: readonly string[];
  /** A run whose frames would not fit in a stack of this size fails. Without it, passing 8 MB only earns a notice. */
  readonly stackBytes?: number;
  readonly engine?: Engine;
  /** Keeps the members of the library's classes that someone may ask for at the prompt, though the program does not. */
  readonly forPrompt?: boolean;
  /** What the library lacks is refused only when a run comes to it. */
  readonly postponesLacks?: boolean;
}

export interface SourceSet {
  readonly settings: CompileSettings;
  readonly main: SourceFile;
  readonly includes: readonly IncludedSource[];
  readonly units: readonly UnitSource[];
}

/** The file that `{$I name}` means in the file whose path is `from`. */
interface IncludedSource {
  readonly from: string;
  readonly name: string;
  readonly file: SourceFile;
}

/** The file of a unit, by its lower-case name. A program has one unit of each name, whoever uses it. */
interface UnitSource {
  readonly key: string;
  readonly file: SourceFile;
}

/** `text` takes the place of `[start, end)` in the file with this path. */
export interface SourceEdit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: Bytes;
}

/** Finds the files that a file names. Each gives undefined if there is none. */
export interface SourceResolver {
  readonly findInclude: (name: string, from: SourceFile) => SourceFile | undefined;
  /** `paths` are tried first, such as that of `uses name in 'path'`. */
  readonly findUnit: (name: string, from: SourceFile, paths?: readonly string[]) => SourceFile | undefined;
}

/** Finds only what the set holds, whatever is on the disk now. */
export function resolverOf({ includes, units }: SourceSet): SourceResolver {
  return {
    findInclude: (name, from) => includes.find((include) => include.name === name && include.from === from.path)?.file,
    findUnit: (name) => units.find(({ key }) => key === name.toLowerCase())?.file,
  };
}

/** Passes look-ups on to a resolver, and makes a source set of its answers. */
export class SourceGatherer implements SourceResolver {
  private readonly includes = new Map<string, IncludedSource>();
  private readonly units = new Map<string, UnitSource>();

  constructor(
    readonly main: SourceFile,
    readonly settings: CompileSettings,
    private readonly resolver: SourceResolver,
  ) {}

  readonly findInclude = (name: string, from: SourceFile): SourceFile | undefined => {
    const file = this.resolver.findInclude(name, from);
    if (file) this.includes.set(`${from.path}\0${name}`, { from: from.path, name, file });
    return file;
  };

  readonly findUnit = (name: string, from: SourceFile, paths?: readonly string[]): SourceFile | undefined => {
    const file = this.resolver.findUnit(name, from, paths);
    const key = name.toLowerCase();
    if (file) this.units.set(key, { key, file });
    return file;
  };

  sources(): SourceSet {
    const { settings, main, includes, units } = this;
    return { settings, main, includes: [...includes.values()], units: [...units.values()] };
  }
}

/** Edits must not overlap, and count offsets in the unedited text. A file that has none stays the same object. */
export function withEdits(sources: SourceSet, edits: readonly SourceEdit[]): SourceSet {
  const edited = new Map<SourceFile, SourceFile>();
  const change = (file: SourceFile): SourceFile => {
    const result = edited.get(file) ?? editedFile(file, edits);
    edited.set(file, result);
    return result;
  };
  return {
    settings: sources.settings,
    main: change(sources.main),
    includes: sources.includes.map((include) => ({ ...include, file: change(include.file) })),
    units: sources.units.map((unit) => ({ ...unit, file: change(unit.file) })),
  };
}

function editedFile(file: SourceFile, edits: readonly SourceEdit[]): SourceFile {
  const own = edits.filter(({ path }) => path === file.path);
  if (own.length === 0) return file;
  let { text } = file;
  for (const edit of own.sort((a, b) => b.start - a.start)) {
    text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
  }
  return { ...sourceFile(file.path, text, file.encoding), isMarkedUnicode: file.isMarkedUnicode };
}

/** The edit that gives a file a whole new text. */
export function rewriting(file: SourceFile, text: Bytes): SourceEdit {
  return { path: file.path, start: 0, end: file.text.length, text };
}
