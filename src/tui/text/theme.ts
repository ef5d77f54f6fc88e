/** Colours. Those of text are mid-tones that read on light and dark alike; tints wait until the background is known. */

import type { Line, Span } from './line.ts';

export interface Theme {
  readonly colour: boolean;
  readonly background?: 'dark' | 'light';
}

const BOLD = '1';
const FAINT = '2';
const UNDERLINE = '4';
const INVERSE = '7';
const ink = (colour: number): string => `38;5;${colour}`;

/** For each role, its SGR parameters with colour and without. */
const ROLES = {
  plain: ['', ''],
  strong: [BOLD, BOLD],
  dim: [ink(244), FAINT],
  keyword: [ink(32), BOLD],
  string: [ink(65), ''],
  number: [ink(133), ''],
  comment: [ink(244), FAINT],
  accent: [ink(32), BOLD],
  value: [ink(30), ''],
  changed: [`${BOLD};${ink(166)}`, BOLD],
  good: [ink(28), ''],
  warning: [ink(166), ''],
  error: [`${BOLD};${ink(167)}`, BOLD],
  slice: [ink(133), ''],
} as const;

const TINTS = {
  current: { dark: 238, light: 230 },
  cursor: { dark: 236, light: 254 },
  criterion: { dark: 54, light: 219 },
  direct: { dark: 53, light: 225 },
  member: { dark: 235, light: 255 },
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

function codesOf({ role, backdrop, colours }: Span, theme: Theme): string {
  const text = backdrop === 'selected' ? '' : theme.colour ? (colours ?? ROLES[role][0]) : ROLES[role][1];
  const behind = backdrop ? backdropCodes(backdrop, theme) : '';
  return text && behind ? `${text};${behind}` : text || behind;
}

/** A line as a terminal takes it. Ink's time goes by the character, so blanks at the end are left out. */
export function paint(line: Line, theme: Theme): string {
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
