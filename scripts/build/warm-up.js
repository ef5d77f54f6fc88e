// Runs pdbg on its arguments, and adds the code that V8 compiled for that to the cache which bin/launch.js reads.
import { writeFileSync } from 'node:fs';
import v8 from 'node:v8';
import { cachePath, launch } from '../../bin/launch.js';

// The screen takes the pipes for a terminal, draws its frames into one, and reads its keys from the other.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true });

// V8 accepts a cache only under the flags that it was made with, and pdbg starts with none.
v8.setFlagsFromString = () => {};

const script = launch();
process.on('exit', () => writeFileSync(cachePath(), script.createCachedData()));
