/** Who made this machine's processor. A program that fpc builds here gets that maker's logarithms. */

import { cpus } from 'node:os';

export type Maker = 'intel' | 'amd';

let maker: Maker | undefined;

/** A processor with no x87 counts as Intel's. */
export function processorMaker(): Maker {
  maker ??= cpus()[0]?.model.includes('AMD') ? 'amd' : 'intel';
  return maker;
}
