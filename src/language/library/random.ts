// `random`, with fpc's sequence for each `randseed`: the Mersenne Twister MT19937 (Matsumoto and Nishimura, 1998).
// All state is in the array that is passed in, which starts as zeros.

const WORDS = 624;
const MIDDLE = 397;

/** Where the program's `randseed` variable is kept: it may read and write this word at any time. */
export const RAND_SEED = 0;
/** What `randseed` held after the last draw. Any other value means that the program has set a new seed. */
const SEEN_SEED = 1;
/** How many of the words are used up; 0 before the first seeding. */
const USED = 2;
const FIRST_WORD = 3;

/** The length of the state array. */
export const RANDOM_STATE_WORDS = FIRST_WORD + WORDS;

/** `random`: an extended in [0, 1), which a double holds exactly. */
export function randomReal(state: Uint32Array): number {
  return draw(state) / 2 ** 32;
}

/** `random(limit)` for a longint. */
export function randomLongint(state: Uint32Array, limit: number): number {
  const range = limit < 0 ? limit + 1 : limit;
  const word = draw(state);
  // The upper half of a 64-bit product, in two steps that each stay exact.
  return Math.floor(((word >>> 16) * range + Math.floor(((word & 0xffff) * range) / 65536)) / 65536) + 0;
}

/** `random(limit)` for an int64. */
export function randomInt64(state: Uint32Array, limit: bigint): bigint {
  const lower = BigInt(draw(state));
  const upper = BigInt(draw(state) & 0x7fffffff);
  return limit === 0n ? 0n : ((upper << 32n) | lower) % limit;
}

/** Whether the next draw goes on with the sequence, and so leaves `randseed` as it is. */
export function isSeededWith(state: Uint32Array, randSeed: number): boolean {
  return state[USED] !== 0 && state[SEEN_SEED] === randSeed && state[RAND_SEED] === randSeed;
}

/** The next 32 bits. */
export function draw(state: Uint32Array): number {
  if (state[USED] === 0 || state[RAND_SEED] !== state[SEEN_SEED]) seed(state);
  if (state[USED] === WORDS) twist(state);
  let word = state[FIRST_WORD + state[USED]++];
  word ^= word >>> 11;
  word ^= (word << 7) & 0x9d2c5680;
  word ^= (word << 15) & 0xefc60000;
  return (word ^ (word >>> 18)) >>> 0;
}

/** Leaves `randseed` inverted, as fpc does, so that assigning the same seed again restarts the sequence. */
function seed(state: Uint32Array): void {
  let word = state[RAND_SEED];
  for (let i = 0; i < WORDS; i++) {
    state[FIRST_WORD + i] = word;
    word = Math.imul(1812433253, word ^ (word >>> 30)) + i + 1;
  }
  state[RAND_SEED] = ~state[RAND_SEED];
  state[SEEN_SEED] = state[RAND_SEED];
  state[USED] = WORDS;
}

function twist(state: Uint32Array): void {
  const words = state.subarray(FIRST_WORD);
  for (let i = 0; i < WORDS; i++) {
    const joined = (words[i] & 0x80000000) | (words[(i + 1) % WORDS] & 0x7fffffff);
    words[i] = words[(i + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
  }
  state[USED] = 0;
}
