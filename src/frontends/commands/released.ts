/**
 * The commands of the first release. A beginning that meant one of them keeps that meaning, though a later command
 * begins in the same way: `pr` is `print`, not `profile`. Add a list for each release that adds commands.
 */
export const RELEASED_COMMANDS: readonly (readonly string[])[] = [
  `step next finish continue until resume input new-input end-input reverse-step reverse-next reverse-finish
  reverse-continue goto goto-output undo restart break break-change toggle-break breakpoints delete disable
  enable detect goto-violation infer save-predicates load-predicates print watch variables list backtrace frame
  up down history counts notices why why-not goto-why goto-why-not follow why-ran goto-symptom suspects slice
  slice-stop slice-depth slice-only set specialize write-files reload replace help quit`.split(/\s+/),
];
