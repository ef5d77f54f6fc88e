// Draws the manual's pictures from the real screen: runs the built pdbg in tmux, presses keys, and turns the cells into SVG.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import xterm from '@xterm/headless';

/** Each has keys to press, in groups, each group once the screen shows something. */
const SCENES = {
  'screen.svg': {
    words: ['grades.pas', '--input', 'grades.in', '--expect', 'grades.out'],
    script: [
      [/What went wrong/, ['y', '2', '1', '1', '0']],
      [/Why did line/, ['w', 'students[leader].total', 'Enter']],
      [/watch 1/, []],
    ],
  },
  'picture.svg': {
    words: ['reverse.pas'],
    script: [
      [/at the start/, [':until 41', 'Enter', 'd', 'sssssssssss']],
      [/▶42[\s\S]*\[10\] ⇒ \[30\]/, []],
    ],
  },
};
const COLUMNS = 110;
const ROWS = 34;
const CELL = { width: 8.4, height: 18 };
const PADDING = 10;
const PAPER = '#1c1c1c';
const INK = '#dadada';
const PATIENCE_MS = 120_000;

const root = fileURLToPath(new URL('../', import.meta.url));

async function capture({ words, script }) {
  const folder = mkdtempSync(join(tmpdir(), 'pdbg-'));
  const { TMUX, NO_COLOR, ...inherited } = process.env;
  const env = { ...inherited, LC_ALL: 'C.UTF-8', COLORFGBG: '15;0', XDG_STATE_HOME: folder };
  const options = { encoding: 'utf8', cwd: join(root, 'examples'), env };
  const tmux = (...command) =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'tmux'), ...command], options);
  tmux('new-session', '-d', '-x', `${COLUMNS}`, '-y', `${ROWS}`, process.execPath, join(root, 'bin/pdbg.js'), ...words);
  try {
    for (const [pattern, keys] of script) {
      for (const deadline = Date.now() + PATIENCE_MS; !pattern.test(tmux('capture-pane', '-p')); await sleep(100)) {
        if (Date.now() > deadline)
          throw new Error(`the screen never showed ${pattern}:\n${tmux('capture-pane', '-p')}`);
      }
      if (keys.length > 0) tmux('send-keys', ...keys);
    }
    // The analyses finish after the first frame.
    await sleep(2000);
    return tmux('capture-pane', '-p', '-e', '-N');
  } finally {
    tmux('kill-server');
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The theme keeps to the colour cube and the greys of xterm's palette. */
function colour(index) {
  const level = (step) => (step === 0 ? 0 : 55 + 40 * step);
  const cube = [36, 6, 1].map((place) => level(Math.floor((index - 16) / place) % 6));
  const channels = index >= 232 ? Array(3).fill(8 + 10 * (index - 232)) : cube;
  return `#${Buffer.from(channels).toString('hex')}`;
}

/** Neighbouring cells of one style. Marks and spaces stand apart, since viewers do not all give those one cell. */
function runsOf(line) {
  const runs = [];
  for (let column = 0; column < COLUMNS; column++) {
    const cell = line.getCell(column);
    const colours = [
      cell.isFgDefault() ? INK : colour(cell.getFgColor()),
      cell.isBgDefault() ? PAPER : colour(cell.getBgColor()),
    ];
    const [ink, paper] = cell.isInverse() ? colours.reverse() : colours;
    const character = cell.getChars() || ' ';
    const style = `${ink} ${paper} ${cell.isBold()} ${character > ' ' && character <= '~' ? '' : character}`;
    if (runs.at(-1)?.style === style) runs.at(-1).text += character;
    else runs.push({ style, ink, paper, bold: cell.isBold(), column, text: character });
  }
  return runs;
}

const round = (length) => Number(length.toFixed(1));

function drawRun({ ink, paper, bold, column, text }, row) {
  const [x, y, width] = [round(column * CELL.width), row * CELL.height, round(text.length * CELL.width)];
  const escaped = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  const backdrop = `<rect x="${x}" y="${y}" width="${round(width + 0.4)}" height="${CELL.height}" fill="${paper}"/>`;
  const weight = bold ? ' font-weight="bold"' : '';
  const letters = `<text x="${x}" y="${y + 14}" textLength="${width}" fill="${ink}"${weight}>${escaped}</text>`;
  return (paper === PAPER ? '' : backdrop) + (text.trim() === '' ? '' : letters);
}

for (const [name, scene] of Object.entries(SCENES)) {
  const terminal = new xterm.Terminal({ cols: COLUMNS, rows: ROWS, convertEol: true, allowProposedApi: true });
  const captured = await capture(scene);
  await new Promise((resolve) => terminal.write(captured.trimEnd(), resolve));
  const rows = Array.from({ length: ROWS }, (_, row) =>
    runsOf(terminal.buffer.active.getLine(row))
      .map((run) => drawRun(run, row))
      .join(''),
  );
  const [width, height] = [round(COLUMNS * CELL.width + 2 * PADDING), ROWS * CELL.height + 2 * PADDING];
  writeFileSync(
    join(root, 'docs', name),
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>pdbg ${scene.words.join(' ')}</title>
<rect width="100%" height="100%" rx="6" fill="${PAPER}"/>
<g transform="translate(${PADDING} ${PADDING})" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">
${rows.join('\n')}
</g>
</svg>
`,
  );
}
