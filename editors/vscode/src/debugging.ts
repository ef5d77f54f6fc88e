/** F5 with no launch.json, and the way to the running adapter. */

import * as vscode from 'vscode';
import type { Marks } from '../../../src/frontends/dap/extras.ts';
import { isPascal, type Pdbg } from './pdbg.ts';

export const DEBUG_TYPE = 'pdbg';

/** At a stop, the editor gives the focus to the source within this time. */
const FOCUS_MILLISECONDS = 150;

/** Tells of the marks of the session, and with none, that it has ended. */
export function onMarks(listener: (marks: Marks | undefined) => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event, body }) => event === 'pdbg/marks' && listener(body)),
    vscode.debug.onDidTerminateDebugSession(({ type }) => type === DEBUG_TYPE && listener(undefined)),
  );
}

/** Sends the adapter one of its own requests, about the selected frame. Rejects with the adapter's message. */
export async function request<Body>(command: string, args: object = {}): Promise<Body> {
  const { activeDebugSession: session, activeStackItem: item } = vscode.debug;
  if (session?.type !== DEBUG_TYPE) throw new Error('Start debugging a Pascal program first.');
  const frameId = item instanceof vscode.DebugStackFrame ? item.frameId : undefined;
  return session.customRequest(command, { frameId, ...args });
}

function withDefaults(given: vscode.DebugConfiguration): vscode.DebugConfiguration | undefined {
  const document = vscode.window.activeTextEditor?.document;
  const program = given.program ?? (document && isPascal(document) ? document.fileName : undefined);
  if (program === undefined) return void vscode.window.showErrorMessage('Open a saved Pascal program to debug it.');
  const defaults = { type: DEBUG_TYPE, request: 'launch', name: 'Debug Pascal', stopAtEnd: true };
  return { ...defaults, ...given, program };
}

/** The debug console is where input is typed, so it takes the keys once the editor has shown the statement that waits. */
function consoleFocuser(): vscode.DebugAdapterTracker {
  let isWaiting = false;
  return {
    onDidSendMessage({ event, command, body }: { event?: string; command?: string; body?: { reason?: string } }): void {
      if (event === 'stopped' || event === 'continued') isWaiting = body?.reason === 'input';
      if (!isWaiting || (command !== 'stackTrace' && command !== 'scopes')) return;
      setTimeout(() => vscode.commands.executeCommand('workbench.debug.action.focusRepl'), FOCUS_MILLISECONDS);
    },
  };
}

export function registerDebugger(pdbg: Pdbg): vscode.Disposable[] {
  const { debug } = vscode;
  return [
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: (_, given) => withDefaults(given),
    }),
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, { createDebugAdapterDescriptor: () => pdbg.adapter() }),
    debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: consoleFocuser,
    }),
  ];
}
