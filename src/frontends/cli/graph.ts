/** `pdbg graph`: prints the control flow graph or a dependence graph, with a slice shaded if one is asked for. */

import { GRAPH_FORMATS, GRAPH_KINDS, graph } from '../../api/graph.ts';
import { UsageError } from '../../base/errors.ts';
import { print } from '../../host/streams.ts';
import { loadProgram } from './loading.ts';
import { oneOf, single, withSource } from './options.ts';
import { asksForSlice, sliceFor, withSliceOptions } from './slice-options.ts';
import { defineSubcommand } from './subcommand.ts';

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSliceOptions(
      withSource(yargs)
        .option('kind', {
          ...oneOf('kind', GRAPH_KINDS),
          describe: 'cfg (control flow), pdg (dependences) or pdfg (path dependence flow)',
        })
        .option('routine', { ...single('routine', String), describe: 'draw only this routine' })
        .option('format', {
          ...oneOf('format', GRAPH_FORMATS),
          describe: 'dot (the default), svg or json',
        }),
    ),
  async run(args) {
    const { kind, format, routine } = args;
    if (kind === undefined) throw new UsageError(`a graph needs --kind, which is one of ${GRAPH_KINDS.join(', ')}`);
    const program = loadProgram(args);
    const slice = asksForSlice(args) ? await sliceFor(program, args) : undefined;
    print(await graph(program, { kind, format, routine, slice }));
    return 0;
  },
});
