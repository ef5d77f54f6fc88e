/**
 * Absolute paths in one form for every system: with forward slashes, as in `/home/ann`, `C:/Users/Ann` and
 * `//server/share`. A path's own shape says whether it is Windows's, so none of this depends on where pdbg runs.
 */

import { posix, win32 } from 'node:path';

const WINDOWS_ROOT = /^([a-z]:|[/\\]{2}[^/\\])/i;

export function isWindowsPath(path: string): boolean {
  return WINDOWS_ROOT.test(path);
}

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function rulesOf(path: string): typeof posix {
  return isWindowsPath(path) ? win32 : posix;
}

/** What `name` means in an absolute `directory`. */
export function resolvePath(directory: string, name: string): string {
  if (!isWindowsPath(directory)) return posix.resolve(directory, name);
  return withSlashes(win32.resolve(directory, name)).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** A root is its own parent. */
export function parentOf(path: string): string {
  return rulesOf(path).dirname(path);
}

export function lastNameOf(path: string): string {
  return rulesOf(path).basename(path);
}

export function childOf(directory: string, name: string): string {
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** The way from a directory to a path. One on another drive stays absolute. */
export function relativePath(directory: string, path: string): string {
  return isWindowsPath(directory) ? withSlashes(win32.relative(directory, path)) : posix.relative(directory, path);
}

/** Whether a path is a directory itself, or anywhere below it. */
export function isInside(directory: string, path: string): boolean {
  const way = relativePath(directory, path);
  return way !== '..' && !way.startsWith('../') && !rulesOf(directory).isAbsolute(way);
}
