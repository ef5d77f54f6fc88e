/** Colours that read on light and dark terminals. Lines are tinted only once the background is known. */

export interface Theme {
  readonly colour: boolean;
  readonly background?: 'dark' | 'light';
}

/** Props of Ink's `<Text>`. */
export interface TextStyle {
  readonly color?: string;
  readonly backgroundColor?: string;
  readonly bold?: boolean;
  readonly dimColor?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

interface Look {
  /** Places in xterm's palette: a mid-tone that reads on any background, and a brighter one for a dark one. */
  readonly inks?: readonly [midTone: number, onDark: number];
  readonly bold?: boolean;
  /** What stands in for the colour when there is none. */
  readonly colourless?: TextStyle;
}

const ROLES = {
  plain: {},
  strong: { bold: true },
  dim: { inks: [244, 246], colourless: { dimColor: true } },
  keyword: { inks: [32, 111], colourless: { bold: true } },
  string: { inks: [65, 150] },
  number: { inks: [133, 182] },
  comment: { inks: [244, 246], colourless: { dimColor: true } },
  accent: { inks: [32, 75], colourless: { bold: true } },
  value: { inks: [30, 116] },
  changed: { inks: [166, 215], bold: true },
  good: { inks: [28, 114] },
  warning: { inks: [166, 215] },
  error: { inks: [167, 210], bold: true },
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

export function roleStyle(role: Role, { colour, background }: Theme): TextStyle {
  const { inks, bold, colourless }: Look = ROLES[role];
  if (!colour || !inks) return { bold, ...colourless };
  return { bold, color: `ansi256(${inks[background === 'dark' ? 1 : 0]})` };
}

export function backdropStyle(backdrop: Backdrop, { colour, background }: Theme): TextStyle {
  if (backdrop === 'selected') return { inverse: true };
  if (backdrop === 'underlined') return { underline: true };
  return colour && background ? { backgroundColor: `ansi256(${TINTS[backdrop][background]})` } : {};
}
