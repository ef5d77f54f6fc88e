/** The list of suspects in the Run and Debug view. They are ranked as soon as something has gone wrong. */

import * as vscode from 'vscode';
import type { Suspect } from '../../../src/api/views.ts';
import { onMarks, request } from './debugging.ts';
import { registerRequest } from './questions.ts';

const VIEW = 'pdbg.suspects';

function itemOf(suspect: Suspect): vscode.TreeItem {
  const { file, line, reason } = suspect;
  const item = new vscode.TreeItem(`line ${line}`);
  item.description = reason;
  item.tooltip = `${file}:${line}\n${reason}`;
  item.command = { command: 'pdbg.showSuspect', title: 'Go to the line', arguments: [suspect] };
  return item;
}

/** Goes to the step at which it went wrong or, if it never ran, only shows the line. */
async function show({ file, line, step }: Suspect): Promise<void> {
  if (step !== undefined) await request('pdbg/goto', { step });
  await vscode.window.showTextDocument(vscode.Uri.file(file), {
    selection: new vscode.Range(line - 1, 0, line - 1, 0),
  });
}

async function rank(): Promise<void> {
  const { hasSymptom } = await vscode.window.withProgress({ location: { viewId: VIEW } }, () =>
    request<{ hasSymptom: boolean }>('pdbg/suspects'),
  );
  if (!hasSymptom)
    throw new Error('Nothing has gone wrong: suspects need an error, a false predicate or a wrong output.');
}

export function registerSuspects(): vscode.Disposable[] {
  const changes = new vscode.EventEmitter<undefined>();
  let [suspects, hadSymptom]: [readonly Suspect[], boolean] = [[], false];
  const provider = {
    onDidChangeTreeData: changes.event,
    getTreeItem: itemOf,
    getChildren: () => [...suspects],
    getParent: () => undefined,
  };
  const view = vscode.window.createTreeView<Suspect>(VIEW, { treeDataProvider: provider });
  return [
    changes,
    view,
    registerRequest('pdbg.suspects', rank),
    registerRequest('pdbg.showSuspect', show),
    onMarks((marks) => {
      const { hasSymptom = false } = marks ?? {};
      const wasEmpty = suspects.length === 0;
      suspects = marks?.suspects ?? [];
      changes.fire(undefined);
      if (wasEmpty && suspects.length > 0) void view.reveal(suspects[0], { select: false });
      // Nobody asked for this ranking, so it is not worth a message if it is cancelled.
      if (hasSymptom && !hadSymptom) rank().catch(() => {});
      hadSymptom = hasSymptom;
    }),
  ];
}
