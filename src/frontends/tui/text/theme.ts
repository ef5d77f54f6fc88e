/** Colours that read on light and dark terminals. Lines are tinted only once the background is known. */

export interface Theme {
  readonly colour: boolean;
  readonly background?: 'dark' | 'light';
}

const BOLD = '1';
const FAINT = '2';
const UNDERLINE = '4';
const INVERSE = '7';

interface Look {
  /** Places in xterm's palette: a mid-tone that reads on any background, and a brighter one for a dark one. */
  readonly inks?: readonly [midTone: number, onDark: number];
  readonly weight?: string;
  /** The weight that stands in for the colour when there is none. */
  readonly colourless?: string;
}

const ROLES = {
  plain: {},
  strong: { weight: BOLD },
  dim: { inks: [244, 246], colourless: FAINT },
  keyword: { inks: [32, 111], colourless: BOLD },
  string: { inks: [65, 150] },
  number: { inks: [133, 182] },
  comment: { inks: [244, 246], colourless: FAINT },
  accent: { inks: [32, 75], colourless: BOLD },
  value: { inks: [30, 116] },
  changed: { inks: [166, 215], weight: BOLD },
  good: { inks: [28, 114] },
  warning: { inks: [166, 215] },
  error: { inks: [167, 210], weight: BOLD },
  slice: { inks: [133, 177] },
} as const satisfies Record<string, Look>;

const TINTS = {
  current: { dark: 23, light: 230 },
  cursor: { dark: 237, light: 254 },
  criterion: { dark: 60, light: 219 },
  direct: { dark: 238, light: 225 },
  member: { dark: 236, light: 255 },
} as const;

export type Role = keyof typeof ROLES;
export type Backdrop = keyof typeof TINTS | 'selected' | 'underlined';

/** See no-color.org. COLORFGBG ends with the background's place in the palette. */
export function themeFor(environment: Readonly<Record<string, string | undefined>>): Theme {
  const colour = !environment.NO_COLOR && environment.TERM !== 'dumb';
  const paper = environment.COLORFGBG?.match(/;(\d+)$/)?.[1];
  return { colour, background: paper === undefined ? undefined : paper === '7' || paper === '15' ? 'light' : 'dark' };
}

function backdropCodes(backdrop: Backdrop, { colour, background }: Theme): string {
  if (backdrop === 'selected') return INVERSE;
  if (backdrop === 'underlined') return UNDERLINE;
  return colour && background ? `48;5;${TINTS[backdrop][background]}` : '';
}

function textCodes({ inks, weight, colourless }: Look, { colour, background }: Theme): string {
  if (!colour || !inks) return weight ?? colourless ?? '';
  return `${weight ? `${weight};` : ''}38;5;${inks[background === 'dark' ? 1 : 0]}`;
}

export interface Span {
  readonly text: string;
  readonly role: Role;
  readonly backdrop?: Backdrop;
  /** The program's own colours, as SGR parameters that the emulator has worked out. */
  readonly colours?: string;
}

function codesOf({ role, backdrop, colours }: Span, theme: Theme): string {
  const own = theme.colour ? colours : undefined;
  const text = backdrop === 'selected' ? '' : (own ?? textCodes(ROLES[role], theme));
  const behind = backdrop ? backdropCodes(backdrop, theme) : '';
  return text && behind ? `${text};${behind}` : text || behind;
}

/** A line as a terminal takes it. Ink's time goes by the character, so blanks at the end are left out. */
export function paint(line: readonly Span[], theme: Theme): string {
  let painted = '';
  let active = '';
  for (const piece of line) {
    if (piece.text === '') continue;
    const codes = codesOf(piece, theme);
    if (codes !== active) painted += `${active ? '\x1b[0m' : ''}${codes ? `\x1b[${codes}m` : ''}`;
    painted += piece.text;
    active = codes;
  }
  return active ? `${painted}\x1b[0m` : painted.trimEnd();
}
