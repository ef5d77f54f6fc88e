/** What a kind of slice is, for someone who has never heard of slicing. */

export interface SliceKind {
  readonly forward?: boolean;
  readonly dynamic?: boolean;
  readonly relevant?: boolean;
  readonly thin?: boolean;
  readonly dice?: boolean;
  /** The line that a chop starts from. */
  readonly from?: string | number;
}

/** What follows "lines", such as "that affect g at 36". */
export function describeSlice(subject: string, { forward, dynamic, relevant, thin, dice, from }: SliceKind): string {
  const when = dice ? ' in this run, and in no passing test' : dynamic ? ' in this run' : '';
  const verb = (present: string, past: string): string => (dynamic ? past : present);
  if (from !== undefined && thin)
    return `that ${verb('carry', 'carried')} a value from line ${from} to ${subject}${when}`;
  if (from !== undefined) return `through which line ${from} ${verb('affects', 'affected')} ${subject}${when}`;
  if (thin)
    return `that ${forward ? verb('take up', 'took up') : verb('compute', 'computed')} the value of ${subject}${when}`;
  if (forward) return `that ${subject} ${verb('affects', 'affected')}${when}`;
  return `that ${verb('affect', relevant ? 'affected, or could have changed,' : 'affected')} ${subject}${when}`;
}
