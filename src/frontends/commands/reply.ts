/** What a command gives back. */

import type { TestResult } from '../../api/run-case.ts';
import type {
  CallView,
  ChainLink,
  Explanation,
  FrameView,
  Leak,
  NoticeView,
  Profile,
  ProposedEdit,
  RoutineShare,
  SourceLine,
  StopReason,
  Suspect,
  WriteView,
} from '../../api/views.ts';

/** Besides `text`, these are the fields that `--batch --json` prints. */
export interface Reply {
  /** For people: any number of lines, or none. */
  readonly text: string;
  /** The command failed, and `text` says why. */
  readonly error?: string;
  /** Present after a command that moves. */
  readonly reason?: StopReason;
  readonly message?: string;
  /** What logging breakpoints said on the way, and what else there is to say of a move. */
  readonly log?: readonly string[];
  /** Of the breakpoint, predicate or watch that was added. */
  readonly id?: number;
  readonly value?: string;
  readonly unassigned?: true;
  /** Slice-only execution does not compute the value. */
  readonly skipped?: true;
  readonly lines?: readonly number[] | Profile['lines'];
  readonly files?: Readonly<Record<string, readonly number[]>>;
  /** The strongly shaded part of a slice that also has faint lines. */
  readonly core?: Pick<Reply, 'lines' | 'files'>;
  readonly chain?: readonly ChainLink[];
  readonly outline?: readonly RoutineShare[];
  readonly violation?: SourceLine & { readonly step: number };
  readonly writes?: readonly WriteView[];
  /** The oldest writes, or the latest calls, were left out. */
  readonly cut?: true;
  readonly origin?: Explanation;
  readonly notices?: readonly NoticeView[];
  readonly suspects?: readonly Suspect[];
  /** An edit that waits for the user to confirm it. */
  readonly proposal?: ProposedEdit;
  readonly frames?: readonly Omit<FrameView, 'call' | 'index'>[];
  readonly calls?: readonly CallView[];
  readonly leaks?: readonly Leak[];
  /** All that is lost, which may be more than `leaks` lists. */
  readonly lost?: { readonly blocks: number; readonly bytes: number };
  /** The files that were saved. */
  readonly paths?: readonly string[];
  /** What `infer` proposes, as `detect` takes them. */
  readonly predicates?: readonly string[];
  readonly results?: readonly TestResult[];
  /** What `shrink` has made of the input. */
  readonly input?: string;
  /** Of a profile, whose `lines` are its own kind. */
  readonly steps?: number;
  readonly routines?: Profile['routines'];
  /** The user asked to leave. */
  readonly quit?: true;
}
