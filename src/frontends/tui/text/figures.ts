/** Numbers and titles as people read them. */

const BARS = '▁▂▃▄▅▆▇█';

/** `1,234,567` */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** At most four characters: `9999`, `12k`, `340M`. */
export function abbreviated(count: number): string {
  if (count < 10_000) return String(count);
  const power = Math.min(Math.floor(Math.log10(count) / 3), 4);
  const scaled = count / 1000 ** power;
  return `${scaled < 10 ? (Math.floor(scaled * 10) / 10).toFixed(1) : Math.floor(scaled)}${' kMGT'[power]}`;
}

/** A bar for each number, from the least to the greatest; a gap where there is none. */
export function sparkline(numbers: readonly (number | undefined)[]): string {
  const known = numbers.filter((value): value is number => Number.isFinite(value));
  const least = Math.min(...known);
  const range = Math.max(...known) - least || 1;
  const bar = (value = Number.NaN): string => BARS[Math.round(((value - least) / range) * (BARS.length - 1))] ?? ' ';
  return numbers.map((value) => bar(value)).join('');
}

export function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
