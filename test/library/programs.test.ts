// Each program in programs/ exercises one family of routines. Beside it is what Free Pascal's build of it prints.
import { describePrograms } from '../support/programs.ts';

describePrograms(new URL('programs/', import.meta.url));
