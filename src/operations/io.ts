/** Files, the console, the clock and the keyboard, as built-ins see them. */

export interface Io {
  /** Milliseconds since 1970, in local time. */
  now(): number;
}
