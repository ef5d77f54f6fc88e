/** What the screen needs of the world outside it. */

import type { ReactNode } from 'react';
import type { SourceLine } from '../../api/views.ts';
import type { Point, Size } from './geometry.ts';

export interface Host {
  size(): Size;
  /** Renders the screen at once. Unless it is `hidden`, the terminal then shows it. */
  render(screen: ReactNode, hidden: boolean): void;
  /** Where the terminal's own cursor is to show, if anywhere. */
  placeCaret(point: Point | undefined): void;
  /** Hands a key to the prompt's text field. */
  typeInField(sequence: string): void;
  suspend(): void;
  repaint(): void;
  /** Gives what went wrong, if anything did. */
  edit(place: SourceLine): Promise<string | undefined>;
  fileVersion(path: string): string;
  afterCommand(): void;
}
