/** Moving the position, forwards and backwards. Cancelling a move pauses it. */

import { Cancelled, type Progress, type Work } from '../../base/work.ts';
import type { Goal } from '../../debugger/goals.ts';
import type { LineReference } from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

export type Direction = 'forward' | 'backward';

const REPEATS_PER_TURN = 100;

export class RunService extends Service {
  /** Into calls, `count` times unless something else stops the run first. */
  step(direction: Direction = 'forward', count = 1): Work<Move> {
    return this.core.move(this.toward(() => ({ kind: 'step' }), direction, count));
  }

  /** The same, over calls. */
  next(direction: Direction = 'forward', count = 1): Work<Move> {
    const { navigator } = this.parts;
    return this.core.move(this.toward(() => ({ kind: 'next', depth: navigator.stop.depth }), direction, count));
  }

  /** To the first step after a call returns, or back to the statement that made it. */
  finish(direction: Direction = 'forward', frame = 0): Work<Move> {
    const { stack } = this.parts;
    return this.core.move(
      this.toward(() => ({ kind: 'finish', depth: stack.evaluationScope(frame).depth }), direction),
    );
  }

  continue(direction: Direction = 'forward'): Work<Move> {
    return this.core.move(this.toward(() => ({ kind: 'continue' }), direction));
  }

  until(line: LineReference): Work<Move> {
    const { target } = this.parts;
    return this.core.move(this.toward(() => ({ kind: 'until', sites: target.activeStepsAt(line) }), 'forward'));
  }

  /** Goes on with the request that stopped for input. */
  resume(): Work<Move> {
    const { symptoms } = this.parts;
    return this.core.move(symptoms.awaitsInput ? symptoms.visit() : this.carryOn());
  }

  /** To a step, earlier or later, past any breakpoint. */
  goTo(step: number): Work<Move> {
    return this.core.move(this.parts.navigator.goTo({ step }));
  }

  /** To the write that printed a byte of the output, counted from 0. */
  *goToOutput(offset: number): Work<Move> {
    const { navigator, console } = this.parts;
    return yield* this.core.move(navigator.goTo({ time: yield* console.timeOfOutput(offset) }));
  }

  /** To the first violation of one predicate, or of any. */
  goToViolation(id?: number): Work<Move> {
    return this.core.move(this.parts.predicates.goToViolation(id));
  }

  /** To where the run first differs from what is expected, with what led there shaded. */
  goToSymptom(): Work<Move> {
    return this.core.move(this.parts.symptoms.visit());
  }

  /** To where the last move started. */
  undo(): Work<Move> {
    return this.core.move(this.parts.navigator.undo());
  }

  /** To the start, with the same input, and without the values that the user has set. */
  restart(): Work<Move> {
    return this.core.move(this.parts.restart());
  }

  /** Restarts on the input in a file or, with none, on input that is typed afresh. */
  *changeInput(path?: string): Work<Move> {
    const input = path === undefined ? undefined : this.parts.disk.read(path);
    yield* this.parts.tests.take({ name: path ?? 'the typed input', input, isUnconfined: true });
    return yield* this.core.moved([path === undefined ? 'restarted, with no input yet' : `restarted on ${path}`]);
  }

  private *toward(goal: () => Goal, direction: Direction, count = 1): Work<void> {
    const { navigator, symptoms } = this.parts;
    for (let left = count; left > 0; left--) {
      yield* navigator.resume(goal(), direction);
      if (navigator.stop.reason !== 'step') break;
      if (left % REPEATS_PER_TURN === 0 && (yield* isCancelled({ step: navigator.stop.step }))) break;
    }
    if (direction === 'forward') yield* symptoms.explainPause();
  }

  private *carryOn(): Work<void> {
    yield* this.parts.navigator.carryOn();
    yield* this.parts.symptoms.explainPause();
  }
}

/** Pauses once. The steps that were taken before a cancellation stand. */
function* isCancelled(progress: Progress): Work<boolean> {
  try {
    yield progress;
    return false;
  } catch (error) {
    if (error instanceof Cancelled) return true;
    throw error;
  }
}
