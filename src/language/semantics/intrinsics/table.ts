/** Every intrinsic, by name. */

import { COMPARING_INTRINSICS } from './comparing.ts';
import { CONTROL_INTRINSICS } from './control.ts';
import { INPUT_OUTPUT_INTRINSICS } from './input-output.ts';
import type { Intrinsic } from './intrinsic.ts';
import { MEASURE_INTRINSICS } from './measures.ts';
import { OBJECT_INTRINSICS } from './objects.ts';
import { ORDINAL_INTRINSICS } from './ordinals.ts';
import { POINTER_INTRINSICS } from './pointers.ts';
import { SEQUENCE_INTRINSICS } from './sequences.ts';
import { TYPE_INFORMATION_INTRINSICS } from './type-information.ts';

export const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  ...INPUT_OUTPUT_INTRINSICS,
  ...ORDINAL_INTRINSICS,
  ...MEASURE_INTRINSICS,
  ...SEQUENCE_INTRINSICS,
  ...POINTER_INTRINSICS,
  ...CONTROL_INTRINSICS,
  ...OBJECT_INTRINSICS,
  ...COMPARING_INTRINSICS,
  ...TYPE_INFORMATION_INTRINSICS,
};

const BY_KEY = new Map(Object.entries(INTRINSICS).map(([name, intrinsic]) => [name.toLowerCase(), intrinsic]));

export function intrinsicNamed(key: string): Intrinsic {
  const intrinsic = BY_KEY.get(key);
  if (!intrinsic) throw new Error(`there is no intrinsic ${key}`);
  return intrinsic;
}
