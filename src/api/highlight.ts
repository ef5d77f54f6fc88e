/** Syntax colouring. It needs only the text of a line, so it works on a program that does not compile. */

export { highlightLine, type TokenClass } from '../language/syntax/highlight.ts';
