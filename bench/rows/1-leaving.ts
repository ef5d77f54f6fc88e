// Loops that leave compiled code on every pass, beside the walker alone. The walker beside itself shows the noise.
import { pdbg, printRatio, printRow, projectPath, sideBySide } from '../harness.ts';

const LOOPS = {
  format: 'calls `format`',
  infinity: 'adds to infinity',
  raise: 'raises an exception',
};

const program = projectPath('bench/programs/leaving.pas');
const controls = Object.entries(LOOPS).map(([choice, what]) => {
  const runs = ['auto', 'tree', 'tree'].map((engine) => () => pdbg(['run', program, '--engine', engine], choice));
  const [auto, tree, again] = sideBySide(runs, 15);
  printRatio(`A loop that ${what} on every pass`, auto, '`--engine tree`', tree, 1);
  return `${(again / tree).toFixed(2)}×`;
});
printRow('`--engine tree` beside itself, on those loops', '', '', controls.join(', '), '', true);
