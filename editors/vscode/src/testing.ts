/** The Testing view: each program that has a folder of tests beside it, and under it those tests. */

import { basename, dirname, join } from 'node:path';
import * as vscode from 'vscode';
import type { TestResult } from '../../../src/api/run-case.ts';
import { UsageError } from '../../../src/base/errors.ts';
import { openTestFolder, programsAt } from '../../../src/host/test-folder.ts';
import { DEBUG_TYPE } from './debugging.ts';
import type { Pdbg } from './pdbg.ts';

const PROGRAMS = '**/*.{pas,pp,lpr,dpr}';
const MAX_PROGRAMS = 2000;
const SETTLING_MILLISECONDS = 500;

function testsFolderOf(program: string): string {
  return join(dirname(program), vscode.workspace.getConfiguration('pdbg').get('testsFolder', 'tests'));
}

/** What cannot be read, or holds nothing of the kind, gives nothing. */
function orNone(list: () => string[]): string[] {
  try {
    return list();
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}

async function discover(controller: vscode.TestController): Promise<void> {
  const files = await vscode.workspace.findFiles(PROGRAMS, undefined, MAX_PROGRAMS);
  const paths = files.map(({ fsPath }) => fsPath);
  const folders = new Map(paths.map((path) => [dirname(path), testsFolderOf(path)]));
  const items = [...folders].flatMap(([folder, tests]) => {
    const names = orNone(() => openTestFolder(tests, true).tests.map(({ name }) => name));
    const programs = names.length > 0 ? orNone(() => programsAt(folder)).filter((it) => dirname(it) === folder) : [];
    return programs.map((program) => {
      const uri = vscode.Uri.file(program);
      const item = controller.createTestItem(program, basename(program), uri);
      item.children.replace(
        names.map((name, index) =>
          Object.assign(controller.createTestItem(name, name, uri), { sortText: String(index).padStart(6, '0') }),
        ),
      );
      return item;
    });
  });
  controller.items.replace(items);
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

/** The tests that a request means, by their program. */
function chosen(
  controller: vscode.TestController,
  { include, exclude = [] }: vscode.TestRunRequest,
): Map<string, vscode.TestItem[]> {
  const tests = (include ?? itemsOf(controller.items)).flatMap((item) => (item.parent ? item : itemsOf(item.children)));
  const byProgram = new Map<string, vscode.TestItem[]>();
  for (const test of tests) {
    const { parent } = test;
    if (parent && !exclude.includes(test) && !exclude.includes(parent))
      byProgram.set(parent.id, [...(byProgram.get(parent.id) ?? []), test]);
  }
  return byProgram;
}

export function registerTests(pdbg: Pdbg): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('pdbg', 'Pascal');

  const runTests = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
    const run = controller.createTestRun(request);
    const running = new AbortController();
    token.onCancellationRequested(() => running.abort());
    for (const [program, tests] of chosen(controller, request)) {
      for (const test of tests) run.started(test);
      const { output, errors } = await pdbg.run(
        'test',
        program,
        ['--tests', testsFolderOf(program), '--json'],
        running.signal,
      );
      if (running.signal.aborted) break;
      const results: readonly TestResult[] = output === '' ? [] : JSON.parse(output).results;
      for (const test of tests) {
        const { verdict, message = errors } = results.find((result) => result.test === test.id) ?? {};
        if (verdict === 'passed') run.passed(test);
        else if (verdict === undefined || verdict === 'compile') run.errored(test, new vscode.TestMessage(message));
        else run.failed(test, new vscode.TestMessage(message));
      }
    }
    run.end();
  };
  /** Of several tests, pdbg itself picks the shortest that fails. */
  const debugTest = async (request: vscode.TestRunRequest): Promise<void> => {
    const [[program, tests] = []] = chosen(controller, request);
    if (!program || !tests) return;
    const test = tests.length === 1 ? tests[0].id : undefined;
    const launch = {
      type: DEBUG_TYPE,
      request: 'launch',
      name: basename(program),
      program,
      tests: testsFolderOf(program),
      test,
    };
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(vscode.Uri.file(program)), launch);
  };

  let timer: NodeJS.Timeout | undefined;
  const rediscover = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => discover(controller), SETTLING_MILLISECONDS);
  };
  controller.resolveHandler = controller.refreshHandler = () => discover(controller);
  controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, runTests, true);
  controller.createRunProfile('Debug', vscode.TestRunProfileKind.Debug, debugTest, true);
  const watcher = vscode.workspace.createFileSystemWatcher('**/*', false, true);
  return [controller, watcher, watcher.onDidCreate(rediscover), watcher.onDidDelete(rediscover)];
}
