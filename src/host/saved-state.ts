/** Breakpoints, watches and predicates between starts: one versioned file for each program, in the state directory. */

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isMemento, type Memento, mergeMementos } from '../api/memento.ts';
import { errorCode } from './streams.ts';

const VERSION = 1;

export interface Loaded {
  readonly memento?: Memento;
  readonly remarks: readonly string[];
}

/** A pipe that a shell passes as a file has no real path. */
function realPathOf(path: string, find: (path: string) => string = fs.realpathSync): string {
  try {
    return find(path);
  } catch {
    return resolve(path);
  }
}

function stateFolder({ XDG_STATE_HOME = '', LOCALAPPDATA }: NodeJS.ProcessEnv, platform: NodeJS.Platform): string {
  // The XDG specification says to ignore a relative path.
  if (isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (platform === 'win32') return LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return join(homedir(), platform === 'darwin' ? 'Library/Application Support' : '.local/state');
}

/** Version 0.1 used Linux's folder on every system, so a file that is already there stays in use. */
export function stateFileOf(program: string, environment: NodeJS.ProcessEnv, platform = process.platform): string {
  const fileIn = (system: NodeJS.Platform, path: string): string => {
    const digest = createHash('sha256').update(realPathOf(path)).digest('hex').slice(0, 16);
    const name = basename(path).replace(/[^\w.-]/g, '_');
    return join(stateFolder(environment, system), 'pdbg', `${name.slice(0, 40)}-${digest}.json`);
  };
  const older = fileIn('linux', program);
  if (platform === 'linux' || fs.existsSync(older)) return older;
  // These systems ignore letter case, so the path is taken as the disk spells it.
  return fileIn(platform, realPathOf(program, fs.realpathSync.native));
}

function parse(text: string): { readonly version?: unknown } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isNewer(data: ReturnType<typeof parse>): boolean {
  return typeof data?.version === 'number' && data.version > VERSION;
}

function itemsOf({ breakpoints, watches, predicates }: Memento): object[] {
  return [...breakpoints, ...watches, ...predicates];
}

/** Whether there is nothing new to save. Records are immutable, so most commands cost no serialising. */
function isSame(a: Memento, b: Memento): boolean {
  const [before, after] = [a, b].map((it) => [...itemsOf(it), ...it.sources.map(({ text }) => text)]);
  return before.length === after.length && before.every((item, index) => item === after[index]);
}

export class SavedState {
  /** Why the last save did not happen. */
  failure?: string;
  private writable = true;
  private saved?: Memento;

  constructor(private readonly path: string) {}

  load(): Loaded {
    try {
      const data = parse(fs.readFileSync(this.path, 'utf8'));
      if (isNewer(data)) return this.leave('a newer pdbg wrote it');
      if (data?.version !== VERSION || !isMemento(data)) return this.setAside();
      this.saved = data;
      return { memento: data, remarks: [] };
    } catch (error) {
      const code = errorCode(error);
      if (code === undefined) throw error;
      return code === 'ENOENT' || code === 'ENOTDIR' ? { remarks: [] } : this.leave(`it cannot be used (${code})`);
    }
  }

  save(whole: Memento): void {
    const memento = { ...whole, predicates: whole.predicates.filter(({ origin }) => origin === 'typed') };
    const isNew = this.saved ? !isSame(this.saved, memento) : itemsOf(memento).length > 0;
    if (!this.writable || !isNew) return;
    try {
      // Another debugger may have saved since.
      const stored = fs.existsSync(this.path) ? parse(fs.readFileSync(this.path, 'utf8')) : undefined;
      if (isNewer(stored)) return;
      const merged = isMemento(stored) ? mergeMementos(memento, this.saved, stored) : memento;
      if (itemsOf(merged).length === 0) fs.rmSync(this.path, { force: true });
      else this.replaceFile(JSON.stringify({ version: VERSION, ...merged }));
      this.saved = memento;
      this.failure = undefined;
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      this.failure = `breakpoints, watches and predicates could not be saved in ${this.path} (${errorCode(error)})`;
    }
  }

  /** A crash leaves the old file or the new one, never a part of either. */
  private replaceFile(text: string): void {
    const draft = `${this.path}.${process.pid}.tmp`;
    fs.mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(draft, text, { mode: 0o600, flush: true });
      fs.renameSync(draft, this.path);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }

  private leave(cause: string): Loaded {
    this.writable = false;
    return { remarks: [`Breakpoints will not be saved, and ${this.path} is left as it is: ${cause}.`] };
  }

  private setAside(): Loaded {
    let aside = `${this.path}.damaged`;
    for (let copy = 2; fs.existsSync(aside); copy++) aside = `${this.path}.damaged-${copy}`;
    fs.renameSync(this.path, aside);
    return { remarks: [`The saved breakpoints were damaged, so their file was set aside as ${aside}.`] };
  }
}
