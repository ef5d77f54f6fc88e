/** What `pdbg check` finds in a program, and its compile errors, as problems. */

import * as vscode from 'vscode';
import type { CheckFindings } from '../../../src/api/check.ts';
import { isPascal, type Pdbg, type Printed } from './pdbg.ts';

const { Error: ERROR, Warning: WARNING, Information: INFORMATION } = vscode.DiagnosticSeverity;

/** Nearly every sum may overflow, so these are shown only where they are certain, as `pdbg check` does. */
const USUALLY_POSSIBLE = ['overflow', 'unassigned'];
const COMPILE_ERROR = /^(.+?):(\d+):(\d+): (.*)$/gm;
/** A unit is checked as a part of each program that uses it. */
const IS_A_UNIT = /is a unit; open the program/;

type Problem = Pick<CheckFindings['traps'][number], 'file' | 'line' | 'column' | 'message'> & {
  readonly severity: vscode.DiagnosticSeverity;
};

function problemsIn({ output, errors }: Printed): Problem[] {
  if (output === '') {
    return [...errors.matchAll(COMPILE_ERROR)]
      .filter(([text]) => !IS_A_UNIT.test(text))
      .map(([, file, line, column, message]) => ({
        file,
        line: Number(line),
        column: Number(column),
        message,
        severity: ERROR,
      }));
  }
  const { checks, traps }: CheckFindings = JSON.parse(output);
  const certain = checks.filter(({ verdict }) => verdict === 'error');
  const possible = checks.filter(({ verdict, kind }) => verdict === 'maybe' && !USUALLY_POSSIBLE.includes(kind));
  return [
    ...[...certain, ...traps].map((it) => ({ ...it, severity: WARNING })),
    ...possible.map((it) => ({ ...it, severity: INFORMATION })),
  ];
}

function entryOf({ file, line, column, message, severity }: Problem): [vscode.Uri, vscode.Diagnostic[]] {
  const start = new vscode.Position(line - 1, column - 1);
  const diagnostic = new vscode.Diagnostic(new vscode.Range(start, start), message, severity);
  diagnostic.source = 'pdbg';
  return [vscode.Uri.file(file), [diagnostic]];
}

export function registerProblems(pdbg: Pdbg): vscode.Disposable[] {
  const collection = vscode.languages.createDiagnosticCollection('pdbg');
  const byProgram = new Map<string, { problems: readonly Problem[]; readonly running: AbortController }>();

  const show = (): void => {
    collection.clear();
    collection.set([...byProgram.values()].flatMap(({ problems }) => problems.map(entryOf)));
  };
  const forget = ({ fileName }: vscode.TextDocument): void => {
    byProgram.get(fileName)?.running.abort();
    if (byProgram.delete(fileName)) show();
  };
  const check = async (document: vscode.TextDocument): Promise<void> => {
    if (!isPascal(document) || !vscode.workspace.getConfiguration('pdbg').get('check')) return forget(document);
    const earlier = byProgram.get(document.fileName);
    const entry = { problems: earlier?.problems ?? [], running: new AbortController() };
    earlier?.running.abort();
    byProgram.set(document.fileName, entry);
    const printed = await pdbg.run('check', document.fileName, ['--json'], entry.running.signal);
    if (entry.running.signal.aborted) return;
    entry.problems = problemsIn(printed);
    show();
  };
  /** What is saved may be a unit of any of them. */
  const checkAll = (): void => {
    for (const document of vscode.workspace.textDocuments) void check(document);
  };

  checkAll();
  return [
    collection,
    vscode.workspace.onDidOpenTextDocument(check),
    vscode.workspace.onDidSaveTextDocument((document) => isPascal(document) && checkAll()),
    vscode.workspace.onDidCloseTextDocument(forget),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('pdbg.check') && checkAll()),
  ];
}
