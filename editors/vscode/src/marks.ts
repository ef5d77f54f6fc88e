/** Shades the slice in the editor, and writes each predicate beside its line. */

import * as vscode from 'vscode';
import type { SourceLine } from '../../../src/api/views.ts';
import type { Marks } from '../../../src/frontends/dap/extras.ts';
import { onMarks } from './debugging.ts';

/** A bar at the left tells the two shades apart where colour does not. */
function shade(background: string, bar: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: background,
    borderColor: new vscode.ThemeColor('editorInfo.foreground'),
    borderStyle: 'solid',
    borderWidth: `0 0 0 ${bar}`,
    overviewRulerColor: background,
  });
}

function rangeOf({ line }: SourceLine): vscode.Range {
  return new vscode.Range(line - 1, Number.MAX_SAFE_INTEGER, line - 1, Number.MAX_SAFE_INTEGER);
}

function noteFor(predicate: Marks['predicates'][number]): vscode.DecorationOptions {
  const { text, isViolated } = predicate;
  const color = new vscode.ThemeColor(isViolated ? 'editorError.foreground' : 'editorCodeLens.foreground');
  const after = { contentText: `${isViolated ? '✗' : '◆'} ${text}`, color, margin: '0 0 0 2em' };
  return { range: rangeOf(predicate), renderOptions: { after } };
}

export function registerMarks(): vscode.Disposable[] {
  const [strong, faint] = [shade('#3794ff40', '4px'), shade('#3794ff18', '1px')];
  const notes = vscode.window.createTextEditorDecorationType({});
  const title = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  Object.assign(title, { command: 'pdbg.clearSlice', tooltip: 'Clear the shading' });
  let marks: Marks | undefined;

  const draw = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      const isHere = ({ file }: SourceLine): boolean => vscode.Uri.file(file).fsPath === editor.document.uri.fsPath;
      const { lines = [], core = lines } = marks?.slice ?? {};
      const inCore = new Set(core.filter(isHere).map(({ line }) => line));
      editor.setDecorations(strong, core.filter(isHere).map(rangeOf));
      editor.setDecorations(faint, lines.filter((it) => isHere(it) && !inCore.has(it.line)).map(rangeOf));
      editor.setDecorations(notes, marks?.predicates.filter(isHere).map(noteFor) ?? []);
    }
  };
  const update = (latest: Marks | undefined): void => {
    marks = latest;
    title.text = `Shaded: ${marks?.slice?.title}`;
    if (marks?.slice) title.show();
    else title.hide();
    void vscode.commands.executeCommand('setContext', 'pdbg.hasSlice', marks?.slice !== undefined);
    draw();
  };
  return [strong, faint, notes, title, onMarks(update), vscode.window.onDidChangeVisibleTextEditors(draw)];
}
