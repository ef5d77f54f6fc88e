/** The commands that ask about the variable or the line under the cursor, or about one in the Variables view. */

import * as vscode from 'vscode';
import type { SourceLine } from '../../../src/api/views.ts';
import type { Subject } from '../../../src/frontends/dap/extras.ts';
import { request } from './debugging.ts';

/** What the Variables view passes to the commands of its menu. */
interface MenuItem {
  readonly variable?: { readonly evaluateName?: string };
}

function activeEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error('Put the cursor in the program first.');
  return editor;
}

function lineAtCursor(): SourceLine {
  const { document, selection } = activeEditor();
  return { file: document.fileName, line: selection.active.line + 1 };
}

/** The variable that was clicked, the text that is selected, or whatever is at the cursor. */
function subjectOf(item: MenuItem | undefined): Subject {
  if (item?.variable) return { expression: item.variable.evaluateName };
  const { document, selection } = activeEditor();
  if (!selection.isEmpty) return { expression: document.getText(selection) };
  return { cursor: { ...lineAtCursor(), column: selection.active.character + 1 } };
}

/** A mistake opens the box again, with what was typed. */
async function addPredicate(): Promise<void> {
  let { text, caret } = await request<{ text: string; caret: number }>('pdbg/predicateTemplate', {
    line: lineAtCursor(),
  });
  for (let prompt = 'What should always be true here? The run stops where it is first false.'; ; ) {
    const typed = await vscode.window.showInputBox({
      title: 'Add a predicate',
      prompt,
      value: text,
      valueSelection: [caret, caret],
    });
    if (typed === undefined) return;
    try {
      return await request('pdbg/detect', { text: typed });
    } catch (error) {
      [text, caret, prompt] = [typed, typed.length, (error as Error).message.split('\n')[0]];
    }
  }
}

const COMMANDS: Readonly<Record<string, (item?: MenuItem) => Promise<unknown>>> = {
  'pdbg.why': (item) => request('pdbg/why', subjectOf(item)),
  'pdbg.whyNot': () => request('pdbg/whyNot', { line: lineAtCursor() }),
  'pdbg.slice': (item) => request('pdbg/slice', subjectOf(item)),
  'pdbg.clearSlice': () => request('pdbg/clearSlice'),
  'pdbg.detect': addPredicate,
};

/** A refusal is an answer, so it is shown as it is, and not as a failed command. */
export function registerRequest<Argument>(
  name: string,
  run: (argument: Argument) => Promise<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (argument: Argument) => {
    try {
      await run(argument);
    } catch (error) {
      void vscode.window.showWarningMessage((error as Error).message);
    }
  });
}

export function registerQuestions(): vscode.Disposable[] {
  return Object.entries(COMMANDS).map(([name, run]) => registerRequest(name, run));
}
