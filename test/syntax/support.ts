import { readdirSync, readFileSync } from 'node:fs';
import { CompileError } from '../../src/base/errors.ts';
import { decodeSource } from '../../src/base/text/encoding.ts';
import { SourceReader } from '../../src/language/semantics/source-reader.ts';
import { SourceFinder } from '../../src/language/syntax/files.ts';

const folder = new URL('fixtures/', import.meta.url);

export const fixtures = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]);

export function fileOf(text, path = 'main.pas') {
  return decodeSource(path, Buffer.from(text));
}

/** A disk that holds files given by path. */
export function diskOf(files) {
  const list = (folder) => {
    const prefix = folder === '.' ? '' : `${folder}/`;
    const entries = Object.keys(files).filter((path) => path.startsWith(prefix));
    return entries.length > 0 ? entries.map((path) => path.slice(prefix.length).split('/')[0]) : undefined;
  };
  return { list, read: (path) => (path in files ? Buffer.from(files[path]) : undefined) };
}

/** Parses `main.pas`, beside files given by path. */
export function parse(text, others = {}) {
  return new SourceReader({ mode: 'fpc' }, new SourceFinder(diskOf(others), 'main.pas')).parse(fileOf(text));
}

/** The diagnostic that an action throws, if it throws one. */
export function diagnosticOf(action) {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics[0];
    throw error;
  }
}
