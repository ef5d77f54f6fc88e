/** Variables and expressions: their values here, and their past. */

import { doing, type Work } from '../../base/work.ts';
import type { HistoryPage, HistoryRequest, ValueView, VariableGroup, WriteView } from '../views.ts';
import { Service } from './core.ts';

export class ValueService extends Service {
  /** Those that are visible in a frame, innermost scope first. */
  variables(frame = 0): VariableGroup[] {
    return this.parts.inspector.variables(frame);
  }

  /** Their names alone. */
  names(frame = 0): string[] {
    const { scope } = this.parts.stack.evaluationScope(frame);
    return scope.visibleVariables().map(({ name }) => name);
  }

  /** `room` is the number of characters at which the text is cut. */
  evaluate(expression: string, frame = 0, room?: number): ValueView {
    return this.parts.inspector.evaluate(expression, frame, room);
  }

  /** Some of the elements or fields of a value, or what it points to. */
  children(expression: string, from: number, count: number, frame = 0): ValueView[] {
    return this.parts.inspector.children(expression, from, count, frame);
  }

  /** The properties of an object. Reading one may run its getter, whose effects are undone. */
  properties(expression: string, frame = 0): ValueView[] {
    return this.parts.inspector.properties(expression, frame);
  }

  /** Changes a variable, and drops the recorded future. Gives its new value. */
  *assign(place: string, value: string, frame = 0): Work<string> {
    const text = this.parts.assign(place, value, frame);
    yield* this.core.settle();
    return this.core.changed('values', text);
  }

  /** The latest writes to a place up to this position, oldest first. `more` says that there were earlier ones. */
  writesTo(place: string, frame = 0): Work<{ writes: WriteView[]; more: boolean }> {
    return doing('searching the history', this.parts.history.writesTo(place, frame));
  }

  /** Rows of the table of values against steps. */
  historyPage(request: HistoryRequest): Work<HistoryPage> {
    return this.parts.history.page(request);
  }
}
