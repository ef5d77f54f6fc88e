// Runs pdbg on its arguments, and adds the code that V8 compiled for that to the cache which bin/launch.js reads.
import { writeFileSync } from 'node:fs';
import { cachePath, launch } from '../../bin/launch.js';

// The screen takes the pipes for a terminal, draws its frames into one, and reads its keys from the other.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true });

const script = launch();
process.on('exit', () => writeFileSync(cachePath(), script.createCachedData()));
