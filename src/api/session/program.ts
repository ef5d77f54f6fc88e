/** Changing which program is debugged: the source as it is now, or what some fixed inputs leave of it. */

import { counted } from '../../base/text/words.ts';
import { doing, type Work } from '../../base/work.ts';
import type { Fix, SpecializationView } from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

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

  /** Restarts, with the residual program. */
  *specialize(fixes: readonly Fix[]): Work<Move> {
    const { before, after } = this.core.changed('program', yield* this.parts.specializer.fix(fixes));
    return yield* this.core.moved([`restarted: ${counted(after, 'statement')} in the place of ${before}`]);
  }

  /** Restarts, with the user's own program. */
  *unspecialize(): Work<Move> {
    this.core.changed('program', this.parts.specializer.release());
    return yield* this.core.moved(['restarted: the whole program runs']);
  }
}
