/** Reads `NAME=VALUE`, which fixes an input for the specialiser. */

export { parseFix } from '../analysis/specialize/inputs.ts';
