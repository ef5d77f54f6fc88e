/** Breakpoints, watches and predicates between starts: one versioned file for each program, in the state directory. */

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isMemento, type Memento } from '../api/memento.ts';
import { errorCode } from './streams.ts';

const VERSION = 1;

export interface Loaded {
  readonly memento?: Memento;
  readonly remarks: readonly string[];
}

/** A pipe that a shell passes as a file has no real path. */
function realPathOf(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** The XDG specification says to ignore a relative path. */
export function stateFileOf(program: string, { XDG_STATE_HOME = '' }: NodeJS.ProcessEnv): string {
  const home = isAbsolute(XDG_STATE_HOME) ? XDG_STATE_HOME : join(homedir(), '.local', 'state');
  const digest = createHash('sha256').update(realPathOf(program)).digest('hex').slice(0, 16);
  return join(
    home,
    'pdbg',
    `${basename(program)
      .replace(/[^\w.-]/g, '_')
      .slice(0, 40)}-${digest}.json`,
  );
}

function parse(text: string): { readonly version?: unknown } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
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
      if (typeof data?.version === 'number' && data.version > VERSION) return this.leave('a newer pdbg wrote it');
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
    this.saved = memento;
    try {
      if (itemsOf(memento).length === 0) fs.rmSync(this.path, { force: true });
      else this.replaceFile(JSON.stringify({ version: VERSION, ...memento }));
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
