/** The lines and the routines that took the most steps. */

import type { ReactNode } from 'react';
import { counted } from '../../../base/text/words.ts';
import { Menu, type MenuItem } from '../components/menu.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { heatMark } from '../panes/heat.ts';
import { grouped } from '../text/figures.ts';
import { span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

const MOST_LINES = 5;
const MOST_ROUTINES = 5;

function ProfileDialog(): ReactNode {
  const bench = useWorkbench();
  const { steps = 0, lines = [], routines = [] } = useSession(({ tests }) => tests.shownProfile()) ?? {};
  const lineItems = lines.slice(0, MOST_LINES).map(
    (row): MenuItem => ({
      label: [
        heatMark(row.steps / steps),
        span(`  ${bench.nameOf(row)}  `, 'accent'),
        span(bench.session.sources.text(row.file).lines[row.line - 1]?.trim() ?? ''),
      ],
      aside: [span(` ${grouped(row.steps)} steps `, 'dim')],
      preview: () => bench.cursor.moveTo(row),
      choose: () => bench.showLine(row),
    }),
  );
  const routineItems = (routines.length > 1 ? routines : []).slice(0, MOST_ROUTINES).map(
    ({ name, calls, self, total }): MenuItem => ({
      label: [
        heatMark(self / steps),
        span(`  ${name}  `, 'strong'),
        span(`${counted(calls, 'call')}, ${Math.round((100 * total) / steps)}% with what it calls`, 'dim'),
      ],
      aside: [span(` ${grouped(self)} steps `, 'dim')],
    }),
  );
  return (
    <Menu
      title={`Where the ${grouped(steps)} steps went`}
      scope="In the profile"
      items={[...lineItems, ...routineItems]}
      advice={steps === 0 ? 'Nothing has run yet. Press c, and Ctrl-C if the run takes too long.' : undefined}
    />
  );
}

/** The heat stays in the gutter when the dialog is closed, until the key is pressed again. */
export async function toggleProfile(bench: Workbench): Promise<void> {
  if (bench.session.tests.shownProfile()) {
    bench.closeDialog();
    await bench.request(({ tests }) => tests.hideProfile());
    return;
  }
  const profile = await bench.request(({ tests }) => tests.profile());
  if (!profile) return;
  if (profile.lines.length > 0) bench.cursor.moveTo(profile.lines[0]);
  bench.open(<ProfileDialog />);
}
