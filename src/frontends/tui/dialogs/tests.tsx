/** The two ways to a better input: choosing a test by its verdict, and shrinking the present one. */

import { type ReactNode, useState } from 'react';
import type { TestResult } from '../../../api/run-case.ts';
import { Menu } from '../components/menu.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { grouped } from '../text/figures.ts';
import { pad, type Span, span, textWidth } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

const WIDEST_NAME = 24;

const VERDICTS: Readonly<Record<TestResult['verdict'], Span>> = {
  passed: span('✓ passed', 'good'),
  wrong: span('✗ wrong ', 'error'),
  error: span('✗ error ', 'error'),
  limit: span('✗ limit ', 'warning'),
  compile: span('✗ source', 'error'),
};

async function openTest(bench: Workbench, name: string): Promise<void> {
  bench.closeDialog();
  await bench.request(({ tests }) => tests.open(name));
}

function TestsDialog(): ReactNode {
  const bench = useWorkbench();
  const { names, current, results } = useSession(({ tests }) => tests.view());
  const firstFailure = results.findIndex(({ verdict }) => verdict !== 'passed');
  const isCurrentFailing = (results[names.indexOf(current)]?.verdict ?? 'passed') !== 'passed';
  const selection = useState(isCurrentFailing || firstFailure < 0 ? names.indexOf(current) : firstFailure);
  const width = Math.min(Math.max(...names.map((name) => textWidth(span(name).text))), WIDEST_NAME);
  const items = names.map((name, index) => {
    const result = results.at(index);
    return {
      label: [
        span(name === current ? '▶ ' : '  ', 'changed'),
        ...pad([span(name, 'accent')], width + 2),
        result ? VERDICTS[result.verdict] : span('not run ', 'dim'),
        span(`  ${result?.message ?? ''}`),
      ],
      aside: result ? [span(` ${grouped(result.steps)} steps `, 'dim')] : [],
      choose: () => openTest(bench, name),
    };
  });
  const passed = results.filter(({ verdict }) => verdict === 'passed').length;
  return (
    <Menu title={`Tests: ${passed} of ${names.length} pass`} scope="In the tests" items={items} selection={selection} />
  );
}

/** Ctrl-C leaves the tests that have not run yet, and still shows the others. */
export async function openTests(bench: Workbench): Promise<void> {
  await bench.request(({ tests }) => tests.runAll());
  if (bench.session.tests.view().names.length > 0) bench.open(<TestsDialog />);
}

export async function shrinkInput(bench: Workbench): Promise<void> {
  bench.closeDialog();
  if (await bench.request(({ tests }) => tests.shrink()))
    bench.say(`${bench.message?.text} (:save-input FILE keeps it)`);
}
