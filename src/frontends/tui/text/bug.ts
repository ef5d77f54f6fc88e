export function bugMessage(error: unknown): string {
  return `This is a bug in pdbg, not in your program: ${error instanceof Error ? error.message : String(error)}`;
}
