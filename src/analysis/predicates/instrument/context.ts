/** What the writers of each kind of check share. */

import type { Bytes } from '../../../base/source.ts';
import { formatPlace } from '../../../base/text/display.ts';
import { encodeText } from '../../../base/text/encoding.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { stringLiteral } from '../../../language/syntax/print/literals.ts';
import { errorName } from '../monitor.ts';
import { type Predicate, predicateText } from '../predicate.ts';
import { Hooks } from './hooks.ts';
import { Declarations } from './names.ts';
import { Support } from './support.ts';

const LONGEST_MESSAGE = 250;

export class Instrumentation {
  readonly hooks: Hooks;
  readonly support: Support;
  readonly declarations = new Map<Routine, Declarations>();

  constructor(
    readonly program: FlowProgram,
    readonly editor: SourceEditor,
    prefix: string,
  ) {
    this.hooks = new Hooks(program);
    this.support = new Support(prefix);
  }

  declarationsOf(routine: Routine): Declarations {
    const declarations = this.declarations.get(routine) ?? new Declarations(this.support.prefix, routine.scope);
    this.declarations.set(routine, declarations);
    return declarations;
  }

  /** The statement that names a violated predicate and halts. */
  failure(predicate: Predicate, pass = '0'): Bytes {
    const [file] = this.program.checked.files;
    const place = predicate.kind === 'always' ? file.path : formatPlace(predicate.placement.site.span);
    const message = `${place}: ${errorName(predicate)}: ${predicateText(this.program, predicate)} fails`;
    const bytes = encodeText(message, file.encoding).slice(0, LONGEST_MESSAGE);
    return `${this.support.use('fail')}(${stringLiteral(bytes)}, ${pass})`;
  }
}
