/** Values as Pascal writes them: `42`, `TRUE`, `'abc'`, `(x: 1; y: 2)`, `[1, 3..5]`, `^(value: 7; next: nil)`, `TCircle(radius: 2)`. */

import { isUtf8 } from 'node:buffer';
import type { Bytes } from '../base/source.ts';
import { decodeText } from '../base/text/encoding.ts';
import { holderOfVariant, isVariant, VAR_TYPES } from '../language/library/variants.ts';
import { formatOrdinal } from '../language/operators/conversions.ts';
import { atBit } from '../language/types/bit-packing.ts';
import { BOOLEAN, BYTE } from '../language/types/standard-types.ts';
import {
  type CharType,
  type ClassType,
  type Field,
  isOrdinal,
  isWide,
  type OrdinalType,
  type PointerType,
  type RecordType,
  type SetType,
  type Type,
} from '../language/types/types.ts';
import { Fault } from '../language/values/fault.ts';
import { membersOf } from '../language/values/sets.ts';
import type { Integer, Value } from '../language/values/value.ts';
import { contentsOf, libraryAncestorOf } from './containers.ts';
import { messageField } from './exceptions.ts';
import type { Inspector } from './execution.ts';
import { formatShortestReal } from './format-real.ts';

export interface FormatOptions {
  /** That of the program's strings. */
  readonly encoding?: string;
  /** About how many characters to show. What does not fit becomes `…`, and is never read. */
  readonly room?: number;
  /** What pointers and dynamic arrays lead to is left out. */
  readonly shallow?: boolean;
  /** The state of the file variable at an address. */
  readonly describeFile?: (address: number) => string;
}

const UTF8 = 'utf-8';
const DEFAULT_ROOM = 60;

/** The fields of a record, less those of the variants that its tags do not select. */
export function activeFields(inspector: Inspector, address: number, type: RecordType): Field[] {
  const isActive = ({ variant }: Field): boolean => {
    if (!variant?.tag) return true;
    const { tag, labels } = variant;
    if (!inspector.isAssigned(address + tag.offset, tag.type.size)) return isActive(tag);
    const value = inspector.load(address + tag.offset, tag.type) as Integer;
    return isActive(tag) && labels.some(([low, high]) => low <= value && value <= high);
  };
  return (type.bitFields ?? type.fields).filter((field) => field !== type.classField && isActive(field));
}

/** The fields of an object that the user declared, and then, unless `onlyUsers`, those of its ancestors in the library. */
export function shownFieldsOf(type: ClassType, onlyUsers: boolean): Field[] {
  const fields = type.instance.fields.filter((field) => field !== type.instance.classField);
  const inherited = libraryAncestorOf(type)?.instance.fields ?? [];
  const own = fields.filter((field) => !inherited.includes(field));
  return onlyUsers
    ? own
    : [...own, ...fields.filter((field) => inherited.includes(field) && !field.name.startsWith('__'))];
}

function hex(pointer: Value): string {
  return `$${(pointer as Integer).toString(16).toUpperCase()}`;
}

/** Control characters, and halves of surrogate pairs, are shown by their codes. */
function quotedWide(text: string): string {
  const pieces = text.split(/([\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}])/u);
  return (
    pieces
      .map((piece, index) =>
        index % 2 === 1 ? `#${piece.codePointAt(0)}` : piece && `'${piece.replaceAll("'", "''")}'`,
      )
      .join('') || "''"
  );
}

/** A block is often smaller than its type: `getmem(p, 4 * n)` for an array of 1000. This cuts the type to what is there. */
export function withinBlock(inspector: Inspector, address: number, type: Type): Type {
  const size = type.kind === 'array' || type.kind === 'record' ? inspector.blockSizeAt(address) : undefined;
  return size === undefined ? type : cutTo(size, type);
}

function cutTo(size: number, type: Type): Type {
  if (size >= type.size) return type;
  if (type.kind === 'array') {
    const count = Math.floor(size / type.element.size);
    return {
      ...type,
      size: count * type.element.size,
      index: { ...type.index, high: Number(type.index.low) + count - 1 },
    };
  }
  if (type.kind !== 'record') return type;
  const fields = type.fields
    .filter(({ offset }) => offset < size)
    .map((field) => ({ ...field, type: cutTo(size - field.offset, field.type) }));
  return { ...type, size, fields };
}

class ValueFormatter {
  text = '';
  /** The pointers that lead to what is being formatted. */
  private readonly followed = new Set<Value>();

  constructor(
    private readonly inspector: Inspector,
    private readonly room: number,
    private readonly options: FormatOptions,
  ) {}

  format(value: Value, declared: Type): void {
    const type = withinBlock(this.inspector, value as number, declared);
    switch (type.kind) {
      case 'shortString':
      case 'longString':
        if (isWide(type)) this.wideString(value as string);
        else this.string(value as Bytes);
        break;
      case 'set':
        this.set(value as bigint, type);
        break;
      case 'array':
        this.elements(value as number, Number(type.index.high) - Number(type.index.low) + 1, type.element);
        break;
      case 'dynamicArray':
        if (this.options.shallow && value !== 0) this.add('(…)');
        else this.elements(value as number, this.inspector.lengthOf(value as number), type.element);
        break;
      case 'record':
        if (type.method) this.stored((value as number) + type.fields[0].offset, type.fields[0].type);
        else if (isVariant(type)) this.variant(value as number, type);
        else if (type.bitArray) this.bitElements(value as number, type.bitArray);
        else this.record(value as number, type);
        break;
      case 'pointer':
        this.pointer(value, type);
        break;
      case 'class':
        this.object(value as number);
        break;
      default:
        this.add(this.atom(value, type));
    }
  }

  /** A value that has no parts to cut. */
  private atom(value: Value, type: Type): string {
    if (type.kind === 'char') return this.character(value as number, type);
    if (isOrdinal(type)) return formatOrdinal(value as Integer, type);
    if (type.kind === 'real') return formatShortestReal(value, type.precision);
    if (type.kind === 'file') return this.options.describeFile?.(value as number) ?? '{file}';
    if (type.kind === 'routine') return value === 0 ? 'nil' : `@${this.inspector.routineOf(value)?.name ?? '?'}`;
    return '(…)';
  }

  /** In a code page a byte is a letter; in UTF-8 it is only a part of one. */
  private character(code: number, type: CharType): string {
    const { encoding = UTF8 } = this.options;
    if (isWide(type)) return quotedWide(String.fromCharCode(code));
    if (code < 0x80 || encoding === UTF8) return formatOrdinal(code, type);
    return `'${decodeText(String.fromCharCode(code), encoding)}'`;
  }

  private get left(): number {
    return this.room - this.text.length;
  }

  private add(text: string): void {
    this.text += text;
  }

  private stored(address: number, type: Type): void {
    try {
      this.format(this.inspector.load(address, type), type);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.add('?');
    }
  }

  private list(open: string, separator: string, close: string, count: number, item: (index: number) => void): void {
    this.add(open);
    for (let index = 0; index < count; index++) {
      if (index > 0) this.add(separator);
      if (this.left <= 0) {
        this.add('…');
        break;
      }
      item(index);
    }
    this.add(close);
  }

  private string(bytes: Bytes): void {
    const { encoding = UTF8 } = this.options;
    const room = Math.max(this.left, 1);
    const shown = bytes.length > room ? bytes.slice(0, room).replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, '') : bytes;
    const isText = encoding !== UTF8 || isUtf8(Buffer.from(shown, 'latin1'));
    const pieces = shown.split(isText ? /([^ -~\x80-\xff])/ : /([^ -~])/).map((piece, index) => {
      if (index % 2 === 1) return `#${piece.charCodeAt(0)}`;
      return piece && `'${piece.replaceAll("'", "''")}'`;
    });
    this.add(decodeText(pieces.join('') || "''", encoding));
    if (shown.length < bytes.length) this.add('…');
  }

  private wideString(text: string): void {
    const room = Math.max(this.left, 1);
    const shown = text.length > room ? text.slice(0, room).replace(/\p{Surrogate}$/u, '') : text;
    this.add(quotedWide(shown) + (shown.length < text.length ? '…' : ''));
  }

  private characters(address: number, count: number, element: CharType): void {
    const length = Math.min(count, Math.max(this.left, 1) + 1);
    const codes = Array.from(
      { length },
      (_, index) => this.inspector.load(address + index * element.size, element) as number,
    );
    if (isWide(element)) this.wideString(String.fromCharCode(...codes));
    else this.string(String.fromCharCode(...codes));
  }

  private elements(address: number, count: number, element: Type): void {
    if (element.kind === 'char') this.characters(address, count, element);
    else this.list('(', ', ', ')', count, (index) => this.stored(address + index * element.size, element));
  }

  private bitElements(address: number, { declared, count }: Required<RecordType>['bitArray']): void {
    this.list('(', ', ', ')', declared.size / declared.element.size, (index) => {
      const { offset, type } = atBit(index * count, declared.element as OrdinalType);
      this.stored(address + offset, type);
    });
  }

  private set(members: bigint, { element = BYTE }: SetType): void {
    const runs: [number, number][] = [];
    for (const member of membersOf(members)) {
      const last = runs.at(-1);
      if (last?.[1] === member - 1) last[1] = member;
      else runs.push([member, member]);
    }
    this.list('[', ', ', ']', runs.length, (index) => {
      const [low, high] = runs[index];
      this.add(formatOrdinal(low, element));
      if (high > low) this.add((high === low + 1 ? ', ' : '..') + formatOrdinal(high, element));
    });
  }

  private record(address: number, type: RecordType): void {
    const fields = activeFields(this.inspector, address, type);
    this.list('(', '; ', ')', fields.length, (index) => this.field(address, fields[index]));
  }

  private variant(address: number, { fields: [tag, ...holders] }: RecordType): void {
    const kind = this.inspector.load(address + tag.offset, tag.type) as number;
    const holder = holders.find(({ name }) => name === holderOfVariant(kind));
    if (!holder) this.add(kind === 0 ? 'Unassigned' : 'Null');
    else this.stored(address + holder.offset, kind === VAR_TYPES.boolean ? BOOLEAN : holder.type);
  }

  private pointer(pointer: Value, { target }: PointerType): void {
    const state = this.inspector.pointerState(pointer);
    if (state === 'nil') this.add('nil');
    else if (state !== 'valid') this.add(`${hex(pointer)} {${state}}`);
    else if (target.kind === 'untyped') this.add(hex(pointer));
    else if (this.followed.has(pointer)) this.add('^{cycle}');
    else if (this.left <= 0 || this.options.shallow) this.add('^…');
    else {
      this.followed.add(pointer);
      this.add('^');
      this.stored(pointer as number, target);
      this.followed.delete(pointer);
    }
  }

  private object(address: number): void {
    const type = this.inspector.classOf(address);
    const state = this.inspector.pointerState(address);
    if (state === 'nil') this.add('nil');
    else if (!type) this.add(`${hex(address)} {${state === 'disposed' ? 'freed' : 'not an object'}}`);
    else if (this.followed.has(address)) this.add(`${type.name}{cycle}`);
    else if (this.left <= type.name.length || this.options.shallow) this.add(`${type.name}(…)`);
    else {
      this.followed.add(address);
      this.add(type.name);
      this.instance(address, type);
      this.followed.delete(address);
    }
  }

  /** A container shows its contents, an exception its message, and then each shows the fields that the user declared. */
  private instance(address: number, type: ClassType): void {
    const contents = contentsOf(this.inspector, address, type);
    const message = libraryAncestorOf(type) && messageField(type);
    const fields = shownFieldsOf(type, Boolean(contents ?? message));
    const count = contents?.count ?? (message ? 1 : 0);
    this.list('(', count > 0 ? ', ' : '; ', ')', count + fields.length, (index) => {
      if (index >= count) return this.field(address, fields[index - count]);
      if (!contents) return message && this.stored(address + message.offset, message.type);
      const { key, value } = contents.at(index);
      if (key) this.stored(key.address, key.type);
      if (key) this.add(': ');
      this.stored(value.address, value.type);
    });
  }

  private field(address: number, { name, offset, type }: Field): void {
    this.add(`${name}: `);
    this.stored(address + offset, type);
  }
}

/** One line of text. It is decoded, and its control characters are shown as `#27`. */
export function formatValue(inspector: Inspector, value: Value, type: Type, options: FormatOptions = {}): string {
  const formatter = new ValueFormatter(inspector, options.room ?? DEFAULT_ROOM, options);
  formatter.format(value, type);
  return formatter.text;
}
