/** A chosen row of a list, and the window that keeps it in sight. */

import { useRef, useState } from 'react';
import { type Actions, movements } from '../keyboard.ts';
import { clamp } from '../text/figures.ts';

export interface Window {
  readonly top: number;
  /** Says what is out of sight. */
  readonly note: string;
}

interface WindowRequest {
  readonly count: number;
  readonly height: number;
  /** The rows to keep in sight. If not all fit, the first matters most. */
  readonly first: number;
  readonly last?: number;
  readonly margin?: number;
}

/** The nearest to `top` that shows the rows. */
export function scrolled(top: number, { count, height, first, last = first, margin = 0 }: WindowRequest): number {
  const around = Math.min(margin, Math.floor((height - 1) / 2));
  return clamp(Math.min(Math.max(top, last + around + 1 - height), first - around), 0, count - height);
}

export function outOfSight(top: number, height: number, count: number): string {
  const below = count - top - height;
  return [top > 0 ? `↑${top}` : '', below > 0 ? `↓${below}` : ''].join(' ').trim();
}

/** It scrolls as little as it must from one render to the next. */
export function useWindow(request: WindowRequest): Window {
  const top = useRef(0);
  top.current = scrolled(top.current, request);
  return { top: top.current, note: outOfSight(top.current, request.height, request.count) };
}

export interface Selection extends Window {
  readonly index: number;
  /** The keys that move it. */
  readonly actions: Actions;
  select(index: number): void;
}

export function useSelection(count: number, height: number, initial = 0): Selection {
  const [wanted, select] = useState(initial);
  const index = clamp(wanted, 0, count - 1);
  const actions = movements((distance) => select(clamp(index + distance, 0, count - 1)), height);
  return { ...useWindow({ count, height, first: index, margin: 1 }), index, select, actions };
}
