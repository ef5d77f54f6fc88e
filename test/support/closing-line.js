/** A Vitest reporter that ends the run with a plain `N passed, N failed` line. */
export default class ClosingLine {
  onTestRunEnd(modules, unhandledErrors) {
    const count = (state) => modules.flatMap((module) => [...module.children.allTests(state)]).length;
    const broken = modules.filter((module) => module.errors().length > 0).length + unhandledErrors.length;
    const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : '';
    const line = `${count('passed')} passed, ${count('failed') + broken} failed${skipped}`;
    process.once('exit', () => console.log(line));
  }
}
