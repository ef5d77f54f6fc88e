/** The keys of the screen. Dispatch, the footer, the help and the reference in the manual all come from this table. */

/** What a key does that needs the cursor, a dialog or a pane. The front end carries it out, mostly by a command. */
export type ScreenAction =
  | 'cursor-up'
  | 'cursor-down'
  | 'page-up'
  | 'page-down'
  | 'first-line'
  | 'last-line'
  | 'previous-variable'
  | 'next-variable'
  | 'next-pane'
  | 'previous-pane'
  | 'activate'
  | 'show-position'
  | 'search'
  | 'run-to-cursor'
  | 'pause'
  | 'toggle-breakpoint'
  | 'list-stops'
  | 'add-predicate'
  | 'guard-finding'
  | 'infer'
  | 'add-watch'
  | 'history'
  | 'files'
  | 'why'
  | 'why-ran'
  | 'why-not'
  | 'follow'
  | 'suspects'
  | 'slice-dialog'
  | 'next-slice-line'
  | 'previous-slice-line'
  | 'fold'
  | 'specialize-dialog'
  | 'edit'
  | 'prompt'
  | 'close'
  | 'help'
  | 'suspend'
  | 'quit';

export type KeyGroup = 'Run' | 'Go back' | 'Stop' | 'Look' | 'Find the cause' | 'Slice' | 'Move' | 'Other';

export interface KeyBinding {
  /** A character, or a name: `Up`, `PgDn`, `F7`, `Ctrl-F8`, `Shift-Tab`, `Enter`, `Esc`. */
  readonly keys: readonly string[];
  readonly group: KeyGroup;
  readonly description: string;
  /** Its word in the footer. Earlier rows of `FOOTER` win when the screen is narrow. */
  readonly label?: string;
  readonly does: { readonly command: string } | { readonly action: ScreenAction };
}

type Row = readonly [keys: string, does: KeyBinding['does'], description: string, label?: string];

const GROUPS: Record<KeyGroup, readonly Row[]> = {
  Run: [
    ['s F7', { command: 'step' }, 'step into', 'step'],
    ['n F8', { command: 'next' }, 'step over', 'next'],
    ['f', { command: 'finish' }, 'finish the routine'],
    ['c F9', { command: 'continue' }, 'continue', 'continue'],
    ['t F4', { action: 'run-to-cursor' }, 'run to the cursor'],
    ['Ctrl-C', { action: 'pause' }, 'pause a run'],
  ],
  'Go back': [
    ['S', { command: 'reverse-step' }, 'step back', 'back'],
    ['N', { command: 'reverse-next' }, 'step back over'],
    ['F', { command: 'reverse-finish' }, 'back to the call'],
    ['C', { command: 'reverse-continue' }, 'continue backwards'],
    ['u', { command: 'undo' }, 'undo the last jump'],
    ['R', { command: 'restart' }, 'back to the start'],
  ],
  Stop: [
    ['b Ctrl-F8', { action: 'toggle-breakpoint' }, 'toggle a breakpoint', 'break'],
    ['B', { action: 'list-stops' }, 'edit breakpoints and predicates'],
    ['p', { action: 'add-predicate' }, 'add a predicate at the cursor'],
    ['P', { action: 'guard-finding' }, 'check what may fail on this line'],
    ['i', { action: 'infer' }, 'propose predicates'],
    ['v', { command: 'goto-violation' }, 'go to the first violation'],
  ],
  Look: [
    ['w', { action: 'add-watch' }, 'add a watch', 'watch'],
    ['h', { action: 'history' }, 'history table'],
    ['#', { command: 'counts' }, 'show how often lines ran'],
    ['O', { action: 'files' }, 'source files and written files'],
  ],
  'Find the cause': [
    ['y', { action: 'why' }, 'why this value?', 'why'],
    ['1 2 3 4 5 6 7 8 9', { action: 'follow' }, 'follow that operand'],
    ['0', { action: 'why-ran' }, 'why did this statement run?'],
    ['Y', { action: 'why-not' }, 'why did this line not run?'],
    ['!', { action: 'suspects' }, 'suspects and notices'],
    ['V', { command: 'slice-stop' }, 'shade what led to this error'],
  ],
  Slice: [
    ['l', { action: 'slice-dialog' }, 'slice: what affects a value', 'slice'],
    ['o', { command: 'slice-only' }, 'run only the slice, or all'],
    [']', { action: 'next-slice-line' }, 'next line of the slice'],
    ['[', { action: 'previous-slice-line' }, 'previous line of the slice'],
    ['+', { command: 'slice-depth +' }, 'widen the slice'],
    ['-', { command: 'slice-depth -' }, 'narrow the slice'],
    ['z', { action: 'fold' }, 'fold away the other lines'],
    ['L', { command: 'slice off' }, 'clear the slice'],
    ['x', { action: 'specialize-dialog' }, 'fix inputs, and specialise'],
  ],
  Move: [
    ['Up k', { action: 'cursor-up' }, 'cursor up'],
    ['Down j', { action: 'cursor-down' }, 'cursor down'],
    ['PgUp', { action: 'page-up' }, 'page up'],
    ['PgDn', { action: 'page-down' }, 'page down'],
    ['Home g', { action: 'first-line' }, 'first line'],
    ['End G', { action: 'last-line' }, 'last line'],
    ['Left', { action: 'previous-variable' }, 'previous variable on the line'],
    ['Right', { action: 'next-variable' }, 'next variable on the line'],
    ['.', { action: 'show-position' }, 'cursor to where the run is'],
    ['/', { action: 'search' }, 'search'],
    ['Tab', { action: 'next-pane' }, 'next pane'],
    ['Shift-Tab', { action: 'previous-pane' }, 'previous pane'],
    ['Enter', { action: 'activate' }, 'open, or go to, what is chosen'],
  ],
  Other: [
    [':', { action: 'prompt' }, 'command prompt', 'command'],
    ['e', { action: 'edit' }, 'edit the source at the cursor'],
    ['r', { command: 'reload' }, 'reload the source'],
    ['Esc', { action: 'close' }, 'close a prompt, dialog or help'],
    ['? F1', { action: 'help' }, 'help', 'help'],
    ['Ctrl-Z', { action: 'suspend' }, 'suspend'],
    ['q', { action: 'quit' }, 'quit', 'quit'],
  ],
};

export const KEYS: readonly KeyBinding[] = Object.entries(GROUPS).flatMap(([group, rows]) =>
  rows.map(([keys, does, description, label]) => ({
    keys: keys.split(' '),
    group: group as KeyGroup,
    description,
    label,
    does,
  })),
);

export function bindingOf(key: string): KeyBinding | undefined {
  return KEYS.find(({ keys }) => keys.includes(key));
}

/** The footer's keys, the most needed first. */
export const FOOTER: readonly KeyBinding[] = [...'?sncSbylq:w'].flatMap((key) => bindingOf(key) ?? []);
