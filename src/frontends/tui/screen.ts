/** Opens the debugger's screen: joins the real terminal, Ink and the main loop. */

import type { Session } from '../../api/session.ts';
import { runEditor } from '../../host/editor.ts';
import { Application } from './application.tsx';
import type { Point } from './geometry.ts';
import { openDisplay } from './ink/display.ts';
import { fileVersion } from './terminal/file-version.ts';
import { Terminal } from './terminal/terminal.ts';
import { themeFor } from './text/theme.ts';

const DISK_CHECK_MS = 500;

export interface ScreenOptions {
  /** Messages to show at first. */
  readonly greeting: readonly string[];
  afterCommand(): void;
}

/** Resolves when the user has quit and the terminal is as it was. */
export async function openScreen(session: Session, { greeting, afterCommand }: ScreenOptions): Promise<void> {
  const display = openDisplay();
  let caret: Point | undefined;
  const terminal = new Terminal({
    receive: (events) => application.receive(events),
    redraw: () => application.draw(),
  });
  const theme = themeFor(process.env);
  const application = new Application(session, theme, {
    size: () => terminal.size,
    render(screen, hidden): void {
      const frame = display.draw(screen, terminal.size.width);
      if (!hidden) terminal.show(frame, caret);
    },
    placeCaret(point): void {
      caret = point;
    },
    typeInField: display.typeInField,
    suspend: terminal.suspend,
    repaint: () => terminal.repaint(),
    edit: (place) => terminal.lend(() => runEditor(place.file, place.line)),
    fileVersion,
    afterCommand,
  });
  const diskCheck = setInterval(() => application.checkDisk(), DISK_CHECK_MS);
  try {
    terminal.open(theme.colour);
    await application.run(greeting);
  } finally {
    clearInterval(diskCheck);
    terminal.close();
    display.close();
  }
}
