// An editor's side of the protocol, against the built `pdbg dap`.

import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { onTestFinished } from 'vitest';

const ENTRY = fileURLToPath(new URL('../../bin/pdbg.js', import.meta.url));

export async function startEditor(files: Record<string, string>, features = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pdbg-dap-')));
  const path = (name: string) => join(folder, name);
  for (const [name, text] of Object.entries(files)) writeFileSync(path(name), text);
  // The client passes its program no arguments.
  writeFileSync(path('adapter.cjs'), `process.argv.push('dap'); require(${JSON.stringify(ENTRY)});`);
  const client = new DebugClient(process.execPath, path('adapter.cjs'), 'pdbg');
  client.defaultTimeout = 60_000;
  await client.start();
  onTestFinished(async () => {
    await client.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  const printed = { stdout: '', stderr: '', console: '' };
  client.on('output', ({ body }) => {
    printed[body.category] += body.output;
  });
  await client.initializeRequest({ adapterID: 'pdbg', ...features });

  const ask = async (command: string, args = {}) => (await client.send(command, { threadId: 1, ...args })).body;
  /** Sends a request, and gives the body of the event that follows it. */
  const until = async (event: string, command: string, args = {}) =>
    (await Promise.all([client.waitForEvent(event), ask(command, args)]))[0].body;
  /** The same for a stop, with the innermost frame. */
  const move = async (command: string, args = {}) => ({
    ...(await until('stopped', command, args)),
    ...(await ask('stackTrace')).stackFrames[0],
  });
  return {
    client,
    path,
    printed,
    ask,
    until,
    move,
    launch: (args = {}) => ask('launch', { program: path('main.pas'), ...args }),
    breakAt: async (...breakpoints: object[]) =>
      (await ask('setBreakpoints', { source: { path: path('main.pas') }, breakpoints })).breakpoints,
    value: async (expression: string, frameId?: number) =>
      (await ask('evaluate', { expression, frameId, context: 'hover' })).result,
    type: (expression: string) => ({ expression, context: 'repl' }),
  };
}

/** An editor that has launched `main.pas`, and has yet to say `configurationDone`. */
export async function launched(source: string, args = {}, features = {}, files = {}) {
  const editor = await startEditor({ 'main.pas': source, ...files }, features);
  await editor.launch(args);
  return editor;
}
