/** How much source pdbg takes. Past one of these, it refuses the program and names the limit. */

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

/** Of one program or unit, after includes and macros. */
export const MAX_TOKENS = 2_000_000;

/** Includes within includes, and macros within macros. */
export const MAX_INCLUDE_DEPTH = 32;

/** Includes and macro uses in one program or unit. */
export const MAX_EXPANSIONS = 100_000;

/** Parentheses and square brackets that are open at once. */
export const MAX_BRACKET_DEPTH = 200;

/**
 * The depth of the syntax tree: each `else if` of a chain, and each term of a sum, adds one. A recursive walk of the
 * tree can count on it: Node's default stack holds about six plain calls for each level.
 */
export const MAX_TREE_DEPTH = 1200;
