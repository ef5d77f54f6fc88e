/** Values that take 1, 2, 4 or 8 bytes and own nothing: ordinals, pointers, singles and doubles. */

import type { Type } from '../../language/types/types.ts';
import { type Integer, toInteger } from '../../language/values/value.ts';

/** The low four bits are the size. */
export enum Cell {
  None = 0,
  Int8 = 0x01,
  Int16 = 0x02,
  Int32 = 0x04,
  Int64 = 0x08,
  Uint8 = 0x11,
  Uint16 = 0x12,
  Uint32 = 0x14,
  Uint64 = 0x18,
  Single = 0x24,
  Double = 0x28,
  SizeBits = 0x0f,
  UnsignedBit = 0x10,
}

/** How a value of the type is read. A dynamic array is read as a cell too, but storing one counts references. */
export function cellOf(type: Type): Cell {
  switch (type.kind) {
    case 'integer':
    case 'boolean':
    case 'char':
    case 'enumeration':
      if (type.bits) return Cell.None;
      return type.size | (type.signed ? 0 : Cell.UnsignedBit);
    case 'pointer':
    case 'class':
    case 'routine':
    case 'dynamicArray':
      return Cell.Uint64;
    case 'real':
      if (type.precision === 'double') return Cell.Double;
      return type.precision === 'single' ? Cell.Single : Cell.None;
    default:
      return Cell.None;
  }
}

/** Any cell but `Int32`, `Int16` and `Uint8`, which `Memory` reads and writes itself. */
export function readRarerCell(view: DataView, address: number, cell: Cell): Integer {
  if (cell === Cell.Double) return view.getFloat64(address, true);
  if ((cell & Cell.SizeBits) === 8) return readWide(view, address, cell);
  if (cell === Cell.Uint16) return view.getUint16(address, true);
  if (cell === Cell.Uint32) return view.getUint32(address, true);
  return cell === Cell.Int8 ? view.getInt8(address) : view.getFloat32(address, true);
}

function readWide(view: DataView, address: number, cell: Cell): Integer {
  const high = cell === Cell.Int64 ? view.getInt32(address + 4, true) : view.getUint32(address + 4, true);
  if (Math.abs(high) < 0x20_0000) return high * 0x1_0000_0000 + view.getUint32(address, true);
  return toInteger(cell === Cell.Int64 ? view.getBigInt64(address, true) : view.getBigUint64(address, true));
}

export function writeRarerCell(view: DataView, address: number, cell: Cell, value: Integer): void {
  if (typeof value === 'bigint') view.setBigInt64(address, value, true);
  else if (cell === Cell.Double) view.setFloat64(address, value, true);
  else if ((cell & Cell.SizeBits) === 8) {
    view.setInt32(address, value, true);
    view.setInt32(address + 4, Math.floor(value / 0x1_0000_0000), true);
  } else if (cell === Cell.Uint16) view.setUint16(address, value, true);
  else if (cell === Cell.Uint32) view.setUint32(address, value, true);
  else if (cell === Cell.Int8) view.setInt8(address, value);
  else view.setFloat32(address, value, true);
}
