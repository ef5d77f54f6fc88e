/** Points in a run, and ranges of its memory. */

/** A position lies between two nodes. `time` counts the nodes run before it, and `step` the steps begun before it. */
export interface Position {
  readonly time: number;
  readonly step: number;
}

export interface AddressRange {
  readonly address: number;
  readonly size: number;
}
