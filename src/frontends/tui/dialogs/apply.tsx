/** A suspect's edit, shown for the user to confirm before it is written to the source. */

import type { ReactNode } from 'react';
import type { ChangedLine, ProposedEdit } from '../../../api/views.ts';
import { Pager } from '../components/pager.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { blank, hanging, type Line, span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

const LOOKS = { kept: [' ', 'dim'], removed: ['-', 'error'], added: ['+', 'good'] } as const;

function rowsOf({ change, line, text }: ChangedLine, width: number): Line[] {
  const [mark, role] = LOOKS[change];
  return hanging([span(`${String(line ?? '').padStart(5)} `, 'dim'), span(`${mark} `, role)], text, width - 1, role);
}

function ApplyDialog({ edit }: { readonly edit: ProposedEdit }): ReactNode {
  const bench = useWorkbench();
  const { width } = useSlot();
  const write = async (): Promise<void> => {
    bench.closeDialog();
    await bench.request(({ diagnosis }) => diagnosis.apply(edit.number));
  };
  const lines = [...hanging([blank(1)], edit.reason, width - 1), ...edit.lines.flatMap((line) => rowsOf(line, width))];
  return (
    <Pager title={`Write this to ${edit.file}?`} scope="Before an edit" lines={lines} actions={{ activate: write }} />
  );
}

export function confirmEdit(bench: Workbench, edit: ProposedEdit): void {
  const changed = edit.lines.find(({ change }) => change === 'removed') ?? edit.lines[0];
  if (changed.line !== undefined) bench.cursor.moveTo({ file: edit.file, line: changed.line });
  bench.message = undefined;
  bench.open(<ApplyDialog edit={edit} />);
}

/** Of the suspect with this number. The ranking does not go on under the dialog, so the number keeps its meaning. */
export async function proposeEdit(bench: Workbench, number: number): Promise<void> {
  const edit = await bench.request(({ diagnosis }) => diagnosis.propose(number));
  if (edit) confirmEdit(bench, edit);
}
