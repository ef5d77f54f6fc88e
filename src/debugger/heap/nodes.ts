/** What a pointer or an object leads to, read as a node: a few values, and links to other nodes. */

import { formatOrdinal } from '../../language/operators/conversions.ts';
import { describeType } from '../../language/semantics/describe.ts';
import { UNTYPED } from '../../language/types/standard-types.ts';
import { type ClassType, descendsFrom, type Type } from '../../language/types/types.ts';
import type { Value } from '../../language/values/value.ts';
import { contentsOf } from '../../runtime/containers.ts';
import type { Inspector } from '../../runtime/execution.ts';
import { activeFields, formatValue, shownFieldsOf, withinBlock } from '../../runtime/format-value.ts';
import type { DeadEnd } from '../views/pictures.ts';

/** An array of pointers is searched this far, so that a large one costs no more than a small one. */
const MOST_ELEMENTS = 1024;
const LABEL_VALUES = 3;
const LABEL_ROOM = 14;
const LIBRARY_LABEL_ROOM = 48;

/** A variable, field or element, with what leads to it from its whole: `.next`, `.kids[3]`. */
export interface Cell {
  readonly selector: string;
  readonly address: number;
  readonly type: Type;
}

export interface Link extends Cell {
  /** The address that it holds. */
  readonly value: number;
  readonly deadEnd?: DeadEnd;
}

export interface HeapNode {
  readonly address: number;
  /** The pointer type or the class by which it was reached. */
  readonly reference: Type;
  /** For an object, its class at run time. */
  readonly runtimeType: Type;
  readonly content: Type;
  readonly links: readonly Link[];
}

/** A typed pointer or an object. A `pchar` is text, not a link. */
export function isLink(type: Type): boolean {
  return type.kind === 'class' || (type.kind === 'pointer' && !['untyped', 'char'].includes(type.target.kind));
}

const linkHolders = new WeakMap<Type, boolean>();

export function holdsLinks(type: Type): boolean {
  const known = linkHolders.get(type);
  if (known !== undefined) return known;
  // A dynamic array may hold its own record.
  linkHolders.set(type, false);
  const isList = type.kind === 'array' || type.kind === 'dynamicArray';
  const holds = isList
    ? holdsLinks(type.element)
    : type.kind === 'record'
      ? type.fields.some((it) => holdsLinks(it.type))
      : isLink(type);
  linkHolders.set(type, holds);
  return holds;
}

export function readLink(inspector: Inspector, cell: Cell): Link {
  const value = Number(inspector.load(cell.address, cell.type));
  const state = inspector.pointerState(value);
  if (!inspector.isAssigned(cell.address, cell.type.size)) return { ...cell, value, deadEnd: 'unassigned' };
  return { ...cell, value, deadEnd: state === 'valid' ? undefined : state };
}

/** Adds the links in a cell to `found`. Says whether that was all of them. */
export function collectLinks(inspector: Inspector, cell: Cell, found: Link[]): boolean {
  const { selector, address, type } = cell;
  if (!holdsLinks(type)) return true;
  if (found.length >= MOST_ELEMENTS) return false;
  if (isLink(type)) return found.push(readLink(inspector, cell)) > 0;
  if (type.kind === 'record') {
    return activeFields(inspector, address, type).every((field) =>
      collectLinks(
        inspector,
        { selector: `${selector}.${field.name}`, address: address + field.offset, type: field.type },
        found,
      ),
    );
  }
  if (type.kind !== 'array' && type.kind !== 'dynamicArray') return true;
  const start = type.kind === 'array' ? address : (inspector.load(address, type) as number);
  const count = type.kind === 'array' ? type.size / type.element.size : inspector.lengthOf(start);
  for (let at = 0; at < Math.min(count, MOST_ELEMENTS); at++) {
    const index = type.kind === 'array' ? formatOrdinal(Number(type.index.low) + at, type.index) : at;
    const element = { selector: `${selector}[${index}]`, address: start + at * type.element.size, type: type.element };
    if (!collectLinks(inspector, element, found)) return false;
  }
  return count <= MOST_ELEMENTS;
}

/** Of an object's fields, those of the library are left out. A container's links are its items. */
function readObject(inspector: Inspector, address: number, reference: Type, type: ClassType): HeapNode {
  const content = { ...type.instance, fields: shownFieldsOf(type, true) };
  const items = contentsOf(inspector, address, type);
  const links: Link[] = [];
  collectLinks(inspector, { selector: '', address, type: content }, links);
  for (let at = 0; items && at < Math.min(items.count, MOST_ELEMENTS); at++)
    collectLinks(inspector, items.at(at).value, links);
  return { address, reference, runtimeType: type, content, links };
}

/** The node that a live link leads to. */
export function readNode(inspector: Inspector, address: number, reference: Type): HeapNode {
  const actual = reference.kind === 'class' ? inspector.classOf(address) : undefined;
  if (actual) return readObject(inspector, address, reference, actual);
  const target = reference.kind === 'pointer' ? withinBlock(inspector, address, reference.target) : UNTYPED;
  // A pointer that was cast from something smaller may claim more than there is.
  const content = inspector.pointerState(address + Math.max(target.size - 1, 0)) === 'invalid' ? UNTYPED : target;
  const links: Link[] = [];
  collectLinks(inspector, { selector: '', address, type: content }, links);
  return { address, reference, runtimeType: reference, content, links };
}

/** Whether a link leads to nodes of the node's own kind, as `next` does and `owner: TList` does not. */
export function leadsToKin({ reference, runtimeType }: HeapNode, { type }: Link): boolean {
  if (type.kind === 'pointer') return reference.kind === 'pointer' && type.target === reference.target;
  if (type.kind !== 'class' || runtimeType.kind !== 'class') return false;
  // Every class descends from TObject, so a field of that class says nothing of what it holds.
  return descendsFrom(runtimeType, type) ? type.parent !== undefined : type === reference;
}

/** The fields that are no links, those of inner records included. */
export function valuesOf(inspector: Inspector, { address, content }: HeapNode): Cell[] {
  const within = (cell: Cell): Cell[] => {
    if (cell.type.kind !== 'record') return holdsLinks(cell.type) || cell.type.size === 0 ? [] : [cell];
    return activeFields(inspector, cell.address, cell.type).flatMap(({ name, offset, type }) =>
      within({ selector: `${cell.selector}.${name}`, address: cell.address + offset, type }),
    );
  };
  return within({ selector: '', address, type: content });
}

export function typeNameOf({ runtimeType }: HeapNode): string {
  return describeType(runtimeType.kind === 'pointer' ? runtimeType.target : runtimeType);
}

/** Reads nodes' values as text. */
export class NodeReader {
  constructor(
    readonly inspector: Inspector,
    private readonly encoding: string,
  ) {}

  /** `10`, `'Ada',7`, or for an object that its neighbours do not explain, `TSum 3`. One with no value yet is `new`. */
  label(node: HeapNode): string {
    const { inspector, encoding } = this;
    const { address, runtimeType, links } = node;
    if (runtimeType.kind === 'class' && runtimeType.inLibrary && links.length === 0) {
      const text = formatValue(inspector, address, runtimeType, { encoding, room: LIBRARY_LABEL_ROOM });
      return text.length > LIBRARY_LABEL_ROOM ? `${text.slice(0, LIBRARY_LABEL_ROOM)}…` : text;
    }
    const values = valuesOf(this.inspector, node).filter(({ address, type }) =>
      this.inspector.isAssigned(address, type.size),
    );
    let text = '';
    for (const cell of values.slice(0, LABEL_VALUES)) {
      const longer = `${text}${text === '' ? '' : ','}${this.text(cell)}`;
      if (text !== '' && longer.length > LABEL_ROOM) break;
      text = longer;
    }
    const isAlone = node.runtimeType.kind === 'class' && !links.some((link) => leadsToKin(node, link));
    if (node.runtimeType !== node.reference || isAlone) return `${typeNameOf(node)} ${text}`.trimEnd();
    return text || (valuesOf(this.inspector, node).length > 0 ? 'new' : typeNameOf(node));
  }

  /** `key: 10; count: 2` */
  fields(node: HeapNode): string {
    return valuesOf(this.inspector, node)
      .map((cell) => {
        const text = this.inspector.isAssigned(cell.address, cell.type.size) ? this.text(cell) : 'unassigned';
        return cell.selector === '' ? text : `${cell.selector.slice(1)}: ${text}`;
      })
      .join('; ');
  }

  private text({ address, type }: Cell): string {
    const { inspector, encoding } = this;
    return formatValue(inspector, inspector.load(address, type), type, { encoding, room: LABEL_ROOM, shallow: true });
  }
}

/** Where there is little room, as among a call's arguments: `^50` for a pointer to a node that holds 50. */
export function briefPointer(
  inspector: Inspector,
  encoding: string,
  { value, type }: { readonly value: Value; readonly type: Type },
): string | undefined {
  const isRecord = type.kind === 'pointer' && type.target.kind === 'record';
  if ((!isRecord && type.kind !== 'class') || inspector.pointerState(value) !== 'valid') return undefined;
  const node = readNode(inspector, value as number, type);
  // An object that is no node of a list or a tree is better known by its class.
  if (!isRecord && !node.links.some((link) => leadsToKin(node, link))) return undefined;
  return `^${new NodeReader(inspector, encoding).label(node)}`;
}
