import { readdirSync, readFileSync } from 'node:fs';
import { CompileError } from '../../src/base/errors.ts';
import { decodeSource } from '../../src/base/text/encoding.ts';
import { SourceFinder } from '../../src/language/syntax/files.ts';
import { parseFile } from '../../src/language/syntax/parse.ts';

const folder = new URL('fixtures/', import.meta.url);

export const fixtures = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]);

export function fileOf(text, path = 'main.pas') {
  return decodeSource(path, Buffer.from(text));
}

/** Parses `main.pas`, beside files given by path. */
export function parse(text, others = {}) {
  const paths = Object.keys(others);
  const disk = {
    list: (parent) => paths.flatMap((path) => `./${path}`.split(`${parent}/`)[1]?.split('/')[0] ?? []),
    read: (path) => (path in others ? Buffer.from(others[path]) : undefined),
  };
  return parseFile(fileOf(text), { mode: 'fpc', findInclude: new SourceFinder(disk, 'main.pas').findInclude });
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
