/** Writes a suspect's edit into the user's source, and keeps two ways back: in memory, and in a file beside it. */

import { structuredPatch } from 'diff';
import { UsageError } from '../../base/errors.ts';
import type { SourceFile } from '../../base/source.ts';
import { displayText } from '../../base/text/display.ts';
import { decodeSource } from '../../base/text/encoding.ts';
import { patched } from '../../diagnosis/suspects/edits/patches.ts';
import type { UserDisk } from '../disk.ts';
import type { ChangedLine, ProposedEdit } from '../views/diagnosis.ts';
import type { Ranking } from './ranking.ts';
import { withPatches } from './saved-text.ts';

const CONTEXT_LINES = 2;

interface Applied {
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  /** The file that holds the text from before this edit and any that led up to it. */
  readonly backup: string;
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

export class Applier {
  /** The latest last. */
  private readonly applied: Applied[] = [];

  constructor(
    private readonly ranking: Ranking,
    private readonly disk: UserDisk,
  ) {}

  propose(number: number): ProposedEdit {
    const { span, reason, edit } = this.ranking.editOf(number);
    const { file } = span;
    return { number, file: file.path, reason, lines: changedLines(file, patched(file.text, edit.patches)) };
  }

  /** Gives the name of the file that keeps the old text. A refusal changes nothing. */
  write(number: number): string {
    const { span, edit } = this.ranking.editOf(number);
    const { path, text } = span.file;
    const before = this.disk.read(path);
    if (decodeSource(path, before).text !== text)
      throw new UsageError(`${path} has changed since it was loaded: reload, and ask for the suspects again`);
    const after = withPatches(before, span.file, edit.patches);
    if (!after)
      throw new UsageError(`${path} is saved in an encoding that pdbg does not write: make the change by hand`);
    this.disk.requireWritable(path);
    const earlier = this.applied.findLast((it) => it.path === path);
    const backup = earlier && isSame(earlier.after, before) ? earlier.backup : this.backUp(path, before);
    this.disk.replace(path, after);
    this.applied.push({ path, before, after, backup });
    return backup;
  }

  /** Takes back the latest edit, and gives the name of its file. */
  undo(): string {
    const latest = this.applied.at(-1);
    if (!latest) throw new UsageError('no edit has been applied since pdbg was started');
    const { path, before, after, backup } = latest;
    if (!isSame(this.disk.read(path), after))
      throw new UsageError(`${path} has changed since the edit, so it is left as it is; its old text is in ${backup}`);
    this.disk.replace(path, before);
    this.applied.pop();
    if (this.disk.has(backup) && isSame(this.disk.read(backup), before)) this.disk.remove(backup);
    return path;
  }

  /** Editors keep their own `.bak`, and an earlier `.orig` may be the only copy of something. */
  private backUp(path: string, content: Uint8Array): string {
    let backup = `${path}.orig`;
    for (let copy = 2; this.disk.has(backup); copy++) backup = `${path}.orig${copy}`;
    this.disk.write(backup, content);
    return backup;
  }
}

function changedLines({ text, encoding }: SourceFile, edited: string): ChangedLine[] {
  const { hunks } = structuredPatch('', '', text, edited, undefined, undefined, { context: CONTEXT_LINES });
  return hunks.flatMap(({ oldStart, lines }) => {
    let line = oldStart;
    return lines.flatMap((marked): ChangedLine[] => {
      const shown = displayText(marked.slice(1), encoding);
      if (marked.startsWith('+')) return [{ change: 'added', text: shown }];
      // The diff marks a last line that has no line end with a line of its own.
      return marked.startsWith('\\')
        ? []
        : [{ change: marked[0] === '-' ? 'removed' : 'kept', line: line++, text: shown }];
    });
  });
}
