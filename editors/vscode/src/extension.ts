/** The VS Code extension. The debug adapter does the debugging, and this adds what its protocol lacks. */

import type * as vscode from 'vscode';
import { registerDebugger } from './debugging.ts';
import { registerMarks } from './marks.ts';
import { Pdbg } from './pdbg.ts';
import { registerProblems } from './problems.ts';
import { registerQuestions } from './questions.ts';
import { registerSuspects } from './suspects.ts';
import { registerTests } from './testing.ts';

export function activate(context: vscode.ExtensionContext): void {
  const pdbg = new Pdbg(context.asAbsolutePath('pdbg/bin/pdbg.js'));
  context.subscriptions.push(
    ...registerDebugger(pdbg),
    ...registerMarks(),
    ...registerQuestions(),
    ...registerSuspects(),
    ...registerProblems(pdbg),
    ...registerTests(pdbg),
  );
}
