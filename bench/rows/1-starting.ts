// The start of a program that needs the library's classes, which are written in Pascal and compiled with it.
import assert from 'node:assert/strict';
import { bareNode, pdbg, printRatio, projectPath, sideBySide } from '../harness.ts';

const program = projectPath('bench/programs/containers.pas');
const [start, node] = sideBySide([() => assert.equal(pdbg(['run', program]), 'apple 5\n'), bareNode], 15);
printRatio('`pdbg run` of a short program with `TStringList` and `TDictionary`', start, '`node -e 0`', node, 6);
