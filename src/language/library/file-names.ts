/** What `sysutils` and `dos` do with files by name: taking paths apart, searching, erasing and renaming. */

import { isWindowsPath, resolvePath, withSlashes } from '../../base/paths.ts';
import type { Bytes } from '../../base/source.ts';
import { Fault } from '../values/fault.ts';
import type { Effects, Reference, TypedValue } from './builtin.ts';
import { toDateTime } from './calendar.ts';
import { constants, type Declared, declaration, pure, routine } from './declare.ts';
import type { DirectoryEntry, Disk, Io } from './io.ts';
import { compareBytes, lowerCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { ASKS_WORLD } from './program.ts';
import { matchesWildcards } from './strutils.ts';
import { fieldsOf, load, storeEach, valuesOf } from './variables.ts';

export const LOOKS_AT_DISK: Effects = { reads: ['disk'] };
const CHANGES: Effects = { reads: ['disk'], writes: ['disk'] };

const [DIRECTORY, ARCHIVE] = [16, 32];
const ENDS_IN_SEPARATOR = /[/\\]$/;

/** The directory with its last separator, the name, and the extension with its dot. */
export function splitPath(path: Bytes): [Bytes, Bytes, Bytes] {
  const start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  const dot = path.lastIndexOf('.');
  const end = dot > start ? dot : path.length;
  return [path.slice(0, start), path.slice(start, end), path.slice(end)];
}

export function expandPath({ io }: Machine, path: Bytes): Bytes {
  const full = resolvePath(io.disk.directory, withSlashes(path));
  return !full.endsWith('/') && (path === '' || ENDS_IN_SEPARATOR.test(path)) ? `${full}/` : full;
}

const withSeparator = (path: Bytes): Bytes => (ENDS_IN_SEPARATOR.test(path) ? path : `${path}/`);

/** The directory in the first of these environment variables that is set. */
function directoryFrom(io: Io, variables: readonly string[], fallback: Bytes): Bytes {
  return withSeparator(variables.map((name) => io.environment(name)).find((value) => value !== '') ?? fallback);
}

const attributesOf = ({ directory }: DirectoryEntry): number => (directory ? DIRECTORY : 0) | ARCHIVE;

/** A search keeps its place in the record's last fields: it goes on after the `Name` that it found last. */
export function searchRecord(name: string, string: string): Declared {
  const fields = `Time: longint; Size: int64; Attr: longint; Name, SearchPath: ${string}; SearchAttr: longint`;
  return declaration(`type ${name} = record ${fields} end;`);
}

export function findFirst(machine: Machine, path: Bytes, wanted: number, record: Reference): boolean {
  storeEach(machine, fieldsOf(record), [0, 0, 0, '', path, wanted]);
  return findNext(machine, record);
}

export function findNext(machine: Machine, record: Reference): boolean {
  const fields = fieldsOf(record);
  const [last, path] = [load<Bytes>(machine, fields[3]), load<Bytes>(machine, fields[4])];
  const [directory, ...name] = splitPath(path);
  const { disk } = machine.io;
  for (const each of ['.', '..', ...disk.list(directory || '.')].sort()) {
    const entry =
      each > last && matchesWildcards(lowerCase(each), lowerCase(name.join(''))) && disk.inspect(directory + each);
    if (!entry || (entry.directory && !(load<number>(machine, fields[5]) & DIRECTORY))) continue;
    storeEach(machine, fields.slice(0, 4), [Math.floor(entry.modified / 1000), entry.size, attributesOf(entry), each]);
    return true;
  }
  return false;
}

/** A change to the disk that reports its failure as `false`. */
function attempt(heading: string, change: (disk: Disk, ...names: Bytes[]) => void): Declared {
  return routine(`function ${heading}: boolean`, CHANGES, ({ io }, ...names: Bytes[]) => {
    try {
      change(io.disk, ...names);
      return true;
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
  });
}

function makeDirectories(disk: Disk, path: Bytes): void {
  const parts = path.split(/[/\\]/);
  for (let count = 1; count <= parts.length; count++) {
    const directory = parts.slice(0, count).join('/');
    const isShare = isWindowsPath(disk.directory) && /^\/(\/[^/]*)?$/.test(directory);
    if (directory !== '' && !isShare && !disk.inspect(directory)?.directory) disk.makeDirectory(directory);
  }
}

function inspecting(heading: string, answer: (entry: DirectoryEntry | undefined) => number | boolean): Declared {
  return routine(heading, LOOKS_AT_DISK, ({ io }, name: Bytes) => answer(io.disk.inspect(name)));
}

/** From the directory of one file to another file. */
function wayBetween(base: Bytes, target: Bytes): Bytes {
  const [from, to] = [base, target].map((path) => path.split(/[/\\]/));
  const name = to.pop() as Bytes;
  from.pop();
  while (from.length > 0 && from[0] === to[0]) for (const parts of [from, to]) parts.shift();
  return [...from.filter(Boolean).map(() => '..'), ...to.filter(Boolean), name].join('/');
}

const NAMES_FILE: Effects = { reads: ['disk', 'clock'] };
const TEMPORARY = ['TEMP', 'TMP', 'TMPDIR'];

function unusedName({ io }: Machine, directory: Bytes, prefix: Bytes): Bytes {
  const start =
    (directory === '' ? directoryFrom(io, TEMPORARY, '/tmp') : withSeparator(directory)) + (prefix || 'TMP');
  for (let number = 0; ; number++) {
    const name = `${start}${`${number}`.padStart(5, '0')}.tmp`;
    if (!io.disk.inspect(name)) return name;
  }
}

const NAME = '(const name: ansistring)';

const PATH_PARTS: Readonly<Record<string, (path: Bytes) => Bytes>> = {
  ExtractFilePath: (path) => splitPath(path)[0],
  ExtractFileDir: (path) => splitPath(path)[0].replace(/(?<=.)[/\\]$/, ''),
  ExtractFileName: (path) => splitPath(path).slice(1).join(''),
  ExtractFileExt: (path) => splitPath(path)[2],
  ExtractFileDrive: () => '',
  'IncludeTrailingPathDelimiter|IncludeTrailingBackslash': withSeparator,
  'ExcludeTrailingPathDelimiter|ExcludeTrailingBackslash': (path) => path.replace(ENDS_IN_SEPARATOR, ''),
  IncludeLeadingPathDelimiter: (path) => (/^[/\\]/.test(path) ? path : `/${path}`),
  ExcludeLeadingPathDelimiter: (path) => path.replace(/^[/\\]/, ''),
  SetDirSeparators: (path) => path.replaceAll('\\', '/'),
};

export const fileNames = (): Declared[] => [
  ...constants({ PathDelim: "'/'", PathSep: "':'", DriveDelim: "''", MAX_PATH: 4096 }),
  ...constants({
    faReadOnly: 1,
    faHidden: 2,
    faSysFile: 4,
    faVolumeId: 8,
    faDirectory: DIRECTORY,
    faArchive: ARCHIVE,
    faAnyFile: 511,
    faSymLink: 1024,
  }),
  ...constants({ fmOpenRead: 0, fmOpenWrite: 1, fmOpenReadWrite: 2, fmShareDenyWrite: 32, fmShareDenyNone: 64 }),
  ...constants({ fmShareCompat: 0, fmShareExclusive: 16, fmShareDenyRead: 48 }),
  declaration('type TFileName = ansistring;'),
  ...Object.entries(PATH_PARTS).map(([names, part]) => pure(`function ${names}${NAME}: ansistring`, part)),
  pure('function ChangeFileExt(const name, extension: ansistring): ansistring', (path: Bytes, extension: Bytes) =>
    splitPath(path).with(2, extension).join(''),
  ),
  pure('function SameFileName(const a, b: ansistring): boolean', (a: Bytes, b: Bytes) => a === b),
  pure('function AnsiCompareFileName(const a, b: ansistring): int64', (a: Bytes, b: Bytes) =>
    Math.sign(compareBytes(a, b)),
  ),
  pure('function IsPathDelimiter(const path: ansistring; at: longint): boolean', (path: Bytes, at: number) =>
    ENDS_IN_SEPARATOR.test(path[at - 1] ?? ''),
  ),
  pure('function ExtractRelativePath(const base, target: ansistring): ansistring', wayBetween),
  routine('function GetTempFileName(const directory, prefix: ansistring): ansistring', NAMES_FILE, unusedName),
  routine('function GetTempFileName: ansistring', NAMES_FILE, (machine) => unusedName(machine, '', '')),
  pure('function ConcatPaths(const parts: array of ansistring): ansistring', (parts: TypedValue[]) =>
    valuesOf<Bytes>(parts)
      .join('/')
      .replace(/[/\\]{2,}/g, '/'),
  ),
  routine('function GetUserDir: ansistring', ASKS_WORLD, ({ io }) => directoryFrom(io, ['HOME', 'USERPROFILE'], '')),
  routine(`function ExpandFileName${NAME}: ansistring`, LOOKS_AT_DISK, expandPath),
  routine('function GetCurrentDir: ansistring', LOOKS_AT_DISK, ({ io }) => io.disk.directory),
  routine('function GetTempDir(global: boolean = false): ansistring', ASKS_WORLD, ({ io }) =>
    directoryFrom(io, TEMPORARY, '/tmp'),
  ),
  inspecting(`function FileExists${NAME}: boolean`, (entry) => entry?.directory === false),
  inspecting(`function DirectoryExists${NAME}: boolean`, (entry) => entry?.directory === true),
  inspecting(`function FileGetAttr${NAME}: longint`, (entry) => (entry ? attributesOf(entry) : -1)),
  inspecting(`function FileAge${NAME}: longint`, (entry) => (entry ? Math.floor(entry.modified / 1000) : -1)),
  pure('function FileDateToDateTime(date: longint): TDateTime', (seconds: number) => toDateTime(seconds * 1000)),
  attempt(`DeleteFile${NAME}`, (disk, name) => disk.erase(name)),
  attempt('RenameFile(const old, name: ansistring)', (disk, old, name) => disk.rename(old, name)),
  attempt(`CreateDir${NAME}`, (disk, name) => disk.makeDirectory(name)),
  attempt(`ForceDirectories${NAME}`, makeDirectories),
  attempt(`RemoveDir${NAME}`, (disk, name) => disk.removeDirectory(name)),
  attempt(`SetCurrentDir${NAME}`, (disk, name) => disk.changeDirectory(name)),
  searchRecord('TSearchRec', 'ansistring'),
  routine(
    'function FindFirst(const path: ansistring; attributes: longint; out found: TSearchRec): longint',
    LOOKS_AT_DISK,
    (machine, path: Bytes, wanted: number, record: Reference) => (findFirst(machine, path, wanted, record) ? 0 : -1),
  ),
  routine('function FindNext(var found: TSearchRec): longint', LOOKS_AT_DISK, (machine, record: Reference) =>
    findNext(machine, record) ? 0 : -1,
  ),
  pure('procedure FindClose(const found)', () => {}),
];
