/**
 * WebAssembly code as nested arrays, in the order of the binary format: operands first, and then their operator.
 * Branches name labels, and get their depths when the code is flattened.
 */

export enum ValueType {
  I32 = 0x7f,
  I64 = 0x7e,
  F32 = 0x7d,
  F64 = 0x7c,
}

export class Label {
  /** How many blocks were open around it, once it has been flattened. */
  depth = -1;
  /** The label that it stands for, if it has no block of its own. */
  alias: Label | undefined = undefined;
}

type Control =
  | { readonly opens: number; readonly label: Label | undefined }
  | { readonly jumps: number; readonly labels: readonly Label[] }
  | { readonly ends: true };

export type Code = readonly (number | Control | Code)[];

const NO_RESULT = 0x40;
const BR_TABLE = 0x0e;

export const END: Code = [{ ends: true }];
export const ELSE: Code = [0x05];
export const DROP: Code = [0x1a];
export const UNREACHABLE: Code = [0x00];

export const block = (label: Label): Code => [{ opens: 0x02, label }];
export const loop = (label: Label): Code => [{ opens: 0x03, label }];
export const ifThen = (condition: Code): Code => [condition, { opens: 0x04, label: undefined }];
export const br = (label: Label): Code => [{ jumps: 0x0c, labels: [label] }];
export const brIf = (condition: Code, label: Label): Code => [condition, { jumps: 0x0d, labels: [label] }];
export const brTable = (index: Code, labels: readonly Label[], otherwise: Label): Code => [
  index,
  { jumps: BR_TABLE, labels: [...labels, otherwise] },
];
export const returning = (...values: Code[]): Code => [values, 0x0f];
export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];

/** Whether code is a constant or a read of a local, which is as cheap to repeat as to keep. */
export function isLeaf(code: Code): boolean {
  return typeof code[0] === 'number';
}

/** Appends a number in LEB128, the format's encoding of integers. */
export function pushUnsigned(bytes: number[], value: number): number[] {
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

export function pushSigned(bytes: number[], value: number | bigint): number[] {
  let rest = value;
  for (; rest < -64 || rest > 63; rest = typeof rest === 'bigint' ? rest >> 7n : Math.floor(rest / 128)) {
    bytes.push((typeof rest === 'bigint' ? Number(rest & 0x7fn) : rest & 0x7f) | 0x80);
  }
  bytes.push(Number(rest) & 0x7f);
  return bytes;
}

export function flatten(root: Code): number[] {
  const bytes: number[] = [];
  let depth = 0;
  const control = (piece: Control): void => {
    if ('opens' in piece) {
      if (piece.label) piece.label.depth = depth;
      depth++;
      bytes.push(piece.opens, NO_RESULT);
    } else if ('jumps' in piece) {
      bytes.push(piece.jumps);
      if (piece.jumps === BR_TABLE) pushUnsigned(bytes, piece.labels.length - 1);
      for (const label of piece.labels) pushUnsigned(bytes, depth - 1 - (label.alias ?? label).depth);
    } else {
      depth--;
      bytes.push(0x0b);
    }
  };
  const visit = (code: Code): void => {
    for (let index = 0; index < code.length; index++) {
      const piece = code[index];
      if (typeof piece === 'number') bytes.push(piece);
      else if (Array.isArray(piece)) visit(piece);
      else control(piece as Control);
    }
  };
  visit(root);
  return bytes;
}
