/** The program's source files, and the files that it has written up to this position. */

import type { WrittenFile } from '../../../api/views.ts';
import { decodeText, guessEncoding } from '../../../base/text/encoding.ts';
import { counted } from '../../../base/text/words.ts';
import { span, spread } from '../text/line.ts';
import type { Dialog } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { Menu, type MenuItem } from './menu.ts';
import { textDialog } from './text.ts';

const MOST_HEX_BYTES = 1 << 16;

/** A typed file's bytes, sixteen to a row. */
function hexDump(bytes: string): string {
  const rows = bytes.slice(0, MOST_HEX_BYTES).match(/[\s\S]{1,16}/g) ?? [];
  const hex = (row: string): string => Buffer.from(row, 'latin1').toString('hex').replace(/../g, '$& ').padEnd(48);
  const dump = rows.map(
    (row, index) => `${String(index * 16).padStart(6)}  ${hex(row)} ${row.replace(/[^ -~]/g, '.')}`,
  );
  return [...dump, ...(bytes.length > MOST_HEX_BYTES ? ['…'] : [])].join('\n');
}

function writtenItem(bench: Workbench, { path, size, erased }: WrittenFile): MenuItem {
  return {
    lines: (width) => [
      spread([span(path)], [span(erased ? 'erased' : `written, ${counted(size, 'byte')}`, 'dim')], width),
    ],
    choose(): void {
      const bytes = erased ? '' : bench.session.console.fileContent(path);
      bench.dialog = textDialog(
        path,
        bytes.includes('\0') ? hexDump(bytes) : decodeText(bytes, guessEncoding(bytes)),
        true,
      );
    },
  };
}

async function saveFiles(bench: Workbench): Promise<void> {
  const paths = await bench.request(({ console }) => console.saveFiles());
  if (paths) bench.say(paths.length > 0 ? `saved ${paths.join(', ')}` : 'The program has written no file so far.');
}

export function filesDialog(bench: Workbench): Dialog {
  const { sources, console } = bench.session;
  const sourceItem = (file: string): MenuItem => ({
    lines: (width) => [spread([span(file)], [span('source', 'dim')], width)],
    choose(): void {
      bench.cursor.moveTo(file === bench.position.file ? bench.position : { file, line: 1 });
      bench.focus = 'source';
      bench.dialog = undefined;
    },
  });
  const written = console.writtenFiles().map((file) => writtenItem(bench, file));
  return new Menu({
    title: 'Files',
    scope: 'In the list of files',
    advice: () => (written.length > 0 ? 'What the program writes reaches the disk only when you save it.' : undefined),
    items: () => [...written, ...sources.files().map(sourceItem)],
    actions: () => ({ save: () => saveFiles(bench) }),
  });
}
