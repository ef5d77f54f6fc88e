/** The program's source files, the files that it has written up to this position, and its files of records. */

import { basename } from 'node:path';
import type { ReactNode } from 'react';
import type { RecordFile, WrittenFile } from '../../../api/views.ts';
import { decodeText, guessEncoding } from '../../../base/text/encoding.ts';
import { counted } from '../../../base/text/words.ts';
import { Menu, type MenuItem } from '../components/menu.tsx';
import { TextPager } from '../components/pager.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';
import { RecordsDialog } from './records.tsx';

const MOST_HEX_BYTES = 1 << 16;

/** Bytes that are no text, sixteen to a row. */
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
    label: [span(path)],
    aside: [span(erased ? 'erased' : `written, ${counted(size, 'byte')}`, 'dim')],
    choose(): void {
      const bytes = erased ? '' : bench.session.console.fileContent(path);
      const text = bytes.includes('\0') ? hexDump(bytes) : decodeText(bytes, guessEncoding(bytes));
      bench.open(<TextPager title={path} text={text} />, { whole: true });
    },
  };
}

function recordsItem(bench: Workbench, file: RecordFile, isWritten: boolean): MenuItem {
  return {
    label: [span(file.path)],
    aside: [span(`${isWritten ? 'written' : 'read'}, ${counted(file.count, 'record')}`, 'dim')],
    choose: () => bench.open(<RecordsDialog file={file} />, { whole: true }),
  };
}

function sourceItem(bench: Workbench, file: string): MenuItem {
  return {
    label: [span(file)],
    aside: [span('source', 'dim')],
    choose: () => bench.showLine(file === bench.position.file ? bench.position : { file, line: 1 }),
  };
}

async function saveFiles(bench: Workbench): Promise<void> {
  const paths = await bench.request(({ console }) => console.saveFiles());
  if (paths) bench.say(paths.length > 0 ? `saved ${paths.join(', ')}` : 'The program has written no file so far.');
}

export function FilesDialog(): ReactNode {
  const bench = useWorkbench();
  const written = useSession(({ console }) => console.writtenFiles());
  const sources = useSession(({ sources }) => sources.files());
  const tables = useSession(({ console }) => console.recordFiles());
  const isSame = (one: { path: string }, other: { path: string }): boolean =>
    basename(one.path) === basename(other.path);
  return (
    <Menu
      title="Files"
      scope="In the list of files"
      advice={written.length > 0 ? 'What the program writes reaches the disk only when you save it.' : undefined}
      items={[
        ...tables.map((file) =>
          recordsItem(
            bench,
            file,
            written.some((it) => isSame(it, file)),
          ),
        ),
        ...written.filter((file) => !tables.some((it) => isSame(it, file))).map((file) => writtenItem(bench, file)),
        ...sources.map((file) => sourceItem(bench, file)),
      ]}
      actions={() => ({ save: () => saveFiles(bench) })}
    />
  );
}
