/** `--batch`: runs commands with no screen, and prints each reply for people or as a line of JSON. */

import type { Session } from '../../api/session.ts';
import { print } from '../../host/streams.ts';
import type { Reply } from '../commands/reply.ts';
import { Shell } from '../commands/shell.ts';
import { BatchNarrator } from './batch-narrator.ts';
import { Driver } from './driver.ts';
import { EXIT } from './failure.ts';
import { readPredicates } from './loading.ts';
import { type DebugOptions, openFiles } from './session.ts';

export interface BatchOptions extends DebugOptions {
  readonly execute?: readonly string[];
  readonly json?: boolean;
}

const CHARACTERS_PER_PIECE = 2 ** 16;
/** No string in JSON holds this, since its quotes would be escaped. */
const OUTPUT_FIELD = ',"output":"';

/** The output may be 128 MB, so it is escaped and printed a piece at a time. */
function printJson(session: Session, command: string, { text, ...fields }: Reply): void {
  const { file, line, step, exitCode } = session.position();
  const verdict = session.tests.verdict();
  const ending = fields.reason === 'end' ? { exitCode } : {};
  const json = JSON.stringify({ command, file, line, step, output: '', verdict, ...fields, ...ending, text });
  const start = json.indexOf(OUTPUT_FIELD) + OUTPUT_FIELD.length;
  const output = session.console.output();
  let pending = json.slice(0, start);
  for (let at = 0; at < output.length; at += CHARACTERS_PER_PIECE) {
    if (at > 0) print(withoutControls(pending));
    pending = (at > 0 ? '' : pending) + JSON.stringify(output.slice(at, at + CHARACTERS_PER_PIECE)).slice(1, -1);
  }
  print(`${withoutControls(pending + json.slice(start))}\n`);
}

/** JSON leaves the C1 controls as they are, and some terminals obey them. */
function withoutControls(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export async function runBatch(options: BatchOptions): Promise<number> {
  const session = openFiles(options);
  session.stops.addGiven(readPredicates(options));
  const narrator = options.json ? undefined : new BatchNarrator(session);
  const shell = new Shell(session, true);
  const driver = new Driver();
  await driver.drive(session.open());
  narrator?.opening();
  let exitCode: number = EXIT.success;
  for (const command of options.execute ?? []) {
    narrator?.command(command);
    const reply = await driver.drive(shell.execute(command));
    if (narrator) narrator.reply(reply);
    else printJson(session, command, reply);
    if (reply.error !== undefined) exitCode = EXIT.usage;
    if (reply.quit) break;
  }
  return exitCode;
}
