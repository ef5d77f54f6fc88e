/** Changing which program is debugged: the source as it is now, or what some fixed inputs leave of it. */

import { counted } from '../../base/text/words.ts';
import { doing, type Work } from '../../base/work.ts';
import type { Fix, SpecializationView } from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

function shiftWarning(fixes: readonly Fix[]): string {
  const names = fixes.map(({ name }) => name).join(', ');
  return `warning: this program does not read ${names}, so other reads get that part of the input; --same-input skips it`;
}

export class ProgramService extends Service {
  /** Compiles the source again, and runs it on the same input to the same place. A compile error changes no run. */
  *reload(): Work<Move> {
    let remarks: string[];
    try {
      remarks = yield* doing('running', this.parts.reload());
    } finally {
      this.core.changed('program', undefined);
    }
    return yield* this.core.moved(['reloaded', ...remarks]);
  }

  specialization(): SpecializationView {
    return this.parts.specializer.view();
  }

  /**
   * Restarts, with the residual program. With `sameInput` it skips what the fixed variables took of the input so far. If
   * there is no input yet, it has nothing to skip, and does not ask for them.
   */
  *specialize(fixes: readonly Fix[], { sameInput = false } = {}): Work<Move> {
    const { specializer } = this.parts;
    const { hasInput } = specializer;
    const sizes = yield* specializer.fix({ fixes, sameInput: sameInput && hasInput });
    const { before, after } = this.core.changed('program', sizes);
    const warnings = hasInput && !sameInput && fixes.length > 0 ? [shiftWarning(fixes)] : [];
    return yield* this.core.moved([`restarted: ${counted(after, 'statement')} in the place of ${before}`, ...warnings]);
  }

  /** Restarts, with the user's own program. */
  *unspecialize(): Work<Move> {
    this.core.changed('program', this.parts.specializer.release());
    return yield* this.core.moved(['restarted: the whole program runs']);
  }
}
