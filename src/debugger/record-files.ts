/** The program's `file of` files as tables, whether it has written them or only read them. */

import type { Bytes } from '../base/source.ts';
import type { PascalFile } from '../language/library/io.ts';
import { LONGWORD } from '../language/types/standard-types.ts';
import type { Type } from '../language/types/types.ts';
import { inspectBytes } from '../runtime/file-records.ts';
import { activeFields, formatValue } from '../runtime/format-value.ts';
import type { ProgramConsole } from './console.ts';
import { orProblem } from './problem.ts';
import type { Target } from './target.ts';
import type { RecordFile, RecordTable } from './views/pictures.ts';

const CELL_ROOM = 40;

interface Found extends RecordFile {
  readonly element: Type;
  read(from: number, to: number): Bytes;
}

/** The element types of the files in a type. */
function elementsIn(type: Type): Type[] {
  if (type.kind === 'file') return type.text || !type.element ? [] : [type.element];
  if (type.kind === 'array') return elementsIn(type.element);
  return type.kind === 'record' ? type.fields.flatMap((field) => elementsIn(field.type)) : [];
}

export class RecordFiles {
  constructor(
    private readonly target: Target,
    private readonly console: ProgramConsole,
  ) {}

  list(): RecordFile[] {
    return this.found().map(({ path, count, position }) => ({ path, count, position }));
  }

  /** Some of the records of a file that `list` gives. */
  table(path: string, from: number, count: number): RecordTable {
    const file = this.found().find((it) => it.path === path);
    if (file === undefined) return { columns: [], rows: [] };
    const { element } = file;
    const length = Math.max(Math.min(count, file.count - from), 0);
    const bytes = file.read(from * element.size, (from + length) * element.size);
    const { inspector, address } = inspectBytes(this.target.execution.inspector, bytes);
    const options = { room: CELL_ROOM, encoding: this.target.mainFile.encoding };
    const text = (at: number, type: Type): string => formatValue(inspector, inspector.load(at, type), type, options);
    const rows = Array.from({ length }, (_, index) => {
      const at = address + index * element.size;
      if (element.kind !== 'record') return [text(at, element)];
      const active = activeFields(inspector, at, element);
      return (element.bitFields ?? element.fields).map((field) =>
        active.includes(field) ? text(at + field.offset, field.type) : '',
      );
    });
    return {
      columns: element.kind === 'record' ? (element.bitFields ?? element.fields).map(({ name }) => name) : ['value'],
      rows,
    };
  }

  /** Those that a file variable names now, and the other files that the run has written and that are not text. */
  private found(): Found[] {
    const { io, program } = this.target.run;
    const elements = [...new Set(program.variables.flatMap(({ type }) => elementsIn(type)))].filter(
      ({ size }) => size > 0,
    );
    if (elements.length === 0) return [];
    const byKey = new Map<Bytes, Found>();
    const add = (name: Bytes, fits: readonly Type[], file?: PascalFile): void => {
      const key = orProblem(
        () => io.disk.findFile(name),
        () => undefined,
      );
      const content =
        key === undefined || byKey.has(key)
          ? undefined
          : orProblem(
              () => io.disk.fileAt(key).content,
              () => undefined,
            );
      const element = content && fits.find(({ size }) => file !== undefined || content.length % size === 0);
      if (key === undefined || !content || !element) return;
      const position = file?.access && Math.floor(file.stream.position / element.size);
      const count = Math.floor(content.length / element.size);
      byKey.set(key, {
        path: this.console.decode(name),
        count,
        position,
        element,
        read: (from, to) => content.text(from, to),
      });
    };
    for (const file of io.files().toSorted((one, other) => Number(!one.access) - Number(!other.access))) {
      const own = this.elementOf(file);
      if (file.name && !file.text)
        add(file.name, own ? [own] : elements.filter(({ size }) => size === file.recordSize), file);
    }
    const texts = io.writtenTexts().map(({ name }) => io.disk.find(name));
    for (const { path, content } of io.writtenFiles()) {
      if (content && elements.length === 1 && !texts.includes(io.disk.find(path))) add(path, elements);
    }
    return [...byKey.values()];
  }

  /** By the type of the variable that holds the file, if that is a global or belongs to the innermost call. */
  private elementOf({ handle }: PascalFile): Type | undefined {
    const { execution, run } = this.target;
    for (const variable of run.program.variables) {
      const address = variable.type.kind === 'file' ? execution.inspector.addressOf(variable) : undefined;
      if (address && execution.inspector.load(address, LONGWORD) === handle) return elementsIn(variable.type).at(0);
    }
    return undefined;
  }
}
