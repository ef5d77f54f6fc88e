// Counts a campaign's failures. One that throws does not stop the others.
let failures = 0;

export function report(failure: string) {
  failures++;
  console.log(failure);
}

export function attempt(name: string, check: () => void) {
  try {
    check();
  } catch (error) {
    report(`${name}: ${error instanceof Error ? error.stack : error}`);
  }
}

export function finish() {
  console.log(`${failures} failures`);
  process.exitCode = failures > 0 ? 1 : 0;
}
