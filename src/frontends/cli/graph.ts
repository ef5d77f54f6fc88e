/** `pdbg graph`: prints the control flow graph or a dependence graph, with a slice shaded if one is asked for. */

import { drawCfg } from '../../analysis/drawing/cfg.ts';
import { asDot } from '../../analysis/drawing/dot.ts';
import type { Drawing, GraphKind } from '../../analysis/drawing/drawing.ts';
import { asJson } from '../../analysis/drawing/json.ts';
import { drawPdfg } from '../../analysis/drawing/pdfg.ts';
import { drawPdg } from '../../analysis/drawing/pdg.ts';
import { asSvg } from '../../analysis/drawing/svg.ts';
import { UsageError } from '../../base/errors.ts';
import { print } from '../../host/streams.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { loadProgram } from './loading.ts';
import { single, withSource } from './options.ts';
import { asksForSlice, sliceFor, withSliceOptions } from './slice-options.ts';
import { defineSubcommand } from './subcommand.ts';

const KINDS = ['cfg', 'pdg', 'pdfg'] as const;
const FORMATS = ['dot', 'svg', 'json'] as const;
const WRITERS = { dot: asDot, svg: asSvg, json: asJson };
const MOST_ROUTINES_NAMED = 20;

function choiceOf<Choice extends string>(name: string, choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((it) => it === text.toLowerCase());
    if (choice === undefined) throw new UsageError(`--${name} is one of ${choices.join(', ')}, not '${text}'`);
    return choice;
  };
}

function pathOf({ name, parent }: Routine): string {
  return parent ? `${pathOf(parent)}.${name}` : name;
}

/** Overloaded and nested routines can share a name. `outer.inner` tells nested ones apart. */
function routinesNamed({ checked: { routines } }: FlowProgram, name: string): Routine[] {
  const found = routines.filter((it) => `.${pathOf(it)}`.toLowerCase().endsWith(`.${name.toLowerCase()}`));
  if (found.length > 0) return found;
  const names = routines.slice(0, MOST_ROUTINES_NAMED).map(pathOf).join(', ');
  throw new UsageError(
    `there is no routine ${name}: there are ${names}${routines.length > MOST_ROUTINES_NAMED ? ', …' : ''}`,
  );
}

/** A PDFG is of one routine: by default, `likeliest`. */
function draw(program: FlowProgram, kind: GraphKind, named: Routine[] | undefined, likeliest: Routine): Drawing {
  if (kind === 'pdfg') return drawPdfg(program, !named || named.includes(likeliest) ? likeliest : named[0]);
  return (kind === 'cfg' ? drawCfg : drawPdg)(program, named ?? program.checked.routines);
}

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSliceOptions(
      withSource(yargs)
        .option('kind', {
          ...single('kind', choiceOf('kind', KINDS)),
          describe: 'cfg (control flow), pdg (dependences) or pdfg (path dependence flow)',
        })
        .option('routine', { ...single('routine', String), describe: 'draw only this routine' })
        .option('format', {
          ...single('format', choiceOf('format', FORMATS)),
          describe: 'dot (the default), svg or json',
        }),
    ),
  async run(args) {
    if (args.kind === undefined) throw new UsageError(`a graph needs --kind, which is one of ${KINDS.join(', ')}`);
    const program = loadProgram(args);
    const named = args.routine === undefined ? undefined : routinesNamed(program, args.routine);
    const slice = asksForSlice(args) ? await sliceFor(program, args) : undefined;
    const drawing = draw(program, args.kind, named, slice?.criterion.site.routine ?? program.main.routine);
    print(await WRITERS[args.format ?? 'dot'](drawing, slice?.distances));
    return 0;
  },
});
