/** What can go wrong in the running program, as opposed to in its source or in pdbg. */

/** A run-time error. It is thrown before the operation has any effect. */
export class Fault {
  constructor(
    /** Free Pascal's run-time error number. */
    readonly code: number,
    /** The cause, in the program's own names and values, without the place. */
    readonly message: string,
    /** The `sysutils` class to raise and its `Message`, where the code does not decide them. */
    readonly exception?: { readonly className: string; readonly message: string },
    /** What the operation still does if the program goes on, as a failed `read` uses up the word that it met. */
    readonly whenHandled?: () => void,
  ) {}
}

/** The program reads console input that has not come yet. It is thrown before any effect, so the read can run again. */
export class InputNeeded {}

/** Something that Free Pascal lets pass, but that is often a mistake. */
export type NoticeKind =
  'overflow' | 'range' | 'truncation' | 'unassigned' | 'unclosed' | 'unread' | 'stack' | 'rounding';

/** What happens when a result does not fit its type: a fault, or it wraps or is cut, with or without a notice. */
export type Check = 'fault' | 'notice' | 'none';

/** Gives the fault that an evaluation meets, in place of throwing it. */
export function orFault<Result>(evaluate: () => Result): Result | Fault {
  try {
    return evaluate();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
}
