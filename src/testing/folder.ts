/** Pairs the files of a folder of tests, in the forms that judges and teachers lay them out. */

import { posix } from 'node:path';

/** Paths are from the folder, with `/` between their parts. */
export interface TestFiles {
  readonly name: string;
  readonly input: string;
  readonly answer?: string;
}

export interface FolderLayout {
  /** In natural order: 2 comes before 10. Those with no answer are here too. */
  readonly tests: readonly TestFiles[];
  /** Files that are no test's input or answer. */
  readonly strays: readonly string[];
}

const INPUT_WORDS = ['in', 'inp', 'input', 'inputs', 'dat', 'i'];
/** The most trusted come first: beside an `.ans`, an `.out` is usually what the program printed last. */
const ANSWER_WORDS = 'ans answer answers a ok sol expected exp res result out output outputs o'.split(' ');
/** A single letter marks a role only as an extension, or as in `I.1` and `O.1`. */
const ROLE_WORD = new RegExp(
  `(?<![a-z])(${[...INPUT_WORDS, ...ANSWER_WORDS].filter((word) => word.length > 1).join('|')}|[io](?=\\.\\d+$))(?![a-z])`,
  'gi',
);
const SOURCE = /\.(pas|pp|lpr|dpr|inc|cpp|c|py|java|exe)$/i;

/** What a way of naming says about a file: the word that gives its role, and what it has in common with its partner. */
type Naming = (path: string) => { readonly word: string; readonly key: string } | undefined;

/** `X.in` and `X.out` */
const byExtension: Naming = (path) => {
  const { dir, name, ext } = posix.parse(path);
  return { word: ext.slice(1), key: posix.join(dir, name) };
};

/** `01` and `01.a` */
const byAddedExtension: Naming = (path) => (posix.extname(path) === '' ? { word: 'in', key: path } : byExtension(path));

/** `input1.txt` and `output1.txt`, `input/1.txt` and `output/1.txt`, or `sum.in.1` and `sum.out.1` */
const byWord: Naming = (path) => {
  const word = path.match(ROLE_WORD)?.at(-1);
  return word === undefined ? undefined : { word, key: path.replace(ROLE_WORD, '*') };
};

/** Any one input and one answer in a folder of their own. */
const byFolder: Naming = (path) => {
  const word = byWord(posix.basename(path))?.word;
  return word === undefined || !path.includes('/') ? undefined : { word, key: posix.dirname(path) };
};

interface Group {
  readonly inputs: string[];
  readonly answers: { readonly path: string; readonly rank: number }[];
}

function groupsOf(paths: Iterable<string>, naming: Naming): Group[] {
  const groups = new Map<string, Group>();
  for (const path of paths) {
    const named = SOURCE.test(path) ? undefined : naming(path);
    if (!named) continue;
    const [word, key] = [named.word.toLowerCase(), named.key.toLowerCase()];
    const group = groups.get(key) ?? { inputs: [], answers: [] };
    groups.set(key, group);
    if (INPUT_WORDS.includes(word)) group.inputs.push(path);
    else if (ANSWER_WORDS.includes(word)) group.answers.push({ path, rank: ANSWER_WORDS.indexOf(word) });
  }
  return [...groups.values()];
}

export function pairFiles(paths: readonly string[]): FolderLayout {
  const left = new Set(paths);
  const pairs: Omit<TestFiles, 'name'>[] = [];
  for (const naming of [byExtension, byAddedExtension, byWord, byFolder]) {
    for (const { inputs, answers } of groupsOf(left, naming)) {
      if (inputs.length !== 1 || answers.length === 0 || (naming === byFolder && answers.length > 1)) continue;
      const [{ path: answer }] = answers.sort((a, b) => a.rank - b.rank);
      pairs.push({ input: inputs[0], answer });
      left.delete(inputs[0]);
      left.delete(answer);
    }
  }
  for (const input of left) {
    const word = /^\d+$/.test(posix.basename(input)) ? 'in' : byWord(input)?.word.toLowerCase();
    if (word === undefined || !INPUT_WORDS.includes(word) || SOURCE.test(input)) continue;
    pairs.push({ input });
    left.delete(input);
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return { tests: named(pairs).sort((a, b) => compare(a.name, b.name)), strays: [...left].sort(compare) };
}

function named(pairs: readonly Omit<TestFiles, 'name'>[]): TestFiles[] {
  const countBy = (keys: readonly string[]): Map<string, number> =>
    keys.reduce((counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1), new Map<string, number>());
  const neighbours = countBy(pairs.map(({ input }) => posix.dirname(input)));
  const names = pairs.map(({ input }) => {
    const { dir, name, base, ext } = posix.parse(input);
    const folder = dir.split('/').filter((part) => !INPUT_WORDS.includes(part.toLowerCase()));
    if (dir !== '' && folder.join('/') === dir && neighbours.get(dir) === 1) return dir;
    return posix.join(...folder, /^\.\d+$/.test(ext) ? base : name);
  });
  const namesakes = countBy(names);
  return pairs.map((pair, index) => ({ name: namesakes.get(names[index]) === 1 ? names[index] : pair.input, ...pair }));
}
