/** The heap at this position, as pictures and as one-line sketches. */

import { UsageError } from '../../base/errors.ts';
import { complete as completed } from '../../base/work.ts';
import { Changes } from '../changes.ts';
import type { Navigator } from '../navigator.ts';
import { orProblem } from '../problem.ts';
import type { Stack } from '../stack.ts';
import type { StopPoint } from '../stop-condition.ts';
import type { Target } from '../target.ts';
import type { TypedValue } from '../typed-value.ts';
import type { HeapPicture, HeapRequest } from '../views/pictures.ts';
import { HeapGraph } from './graph.ts';
import { isLink, type Link, NodeReader } from './nodes.ts';
import { Reach } from './reach.ts';
import { rootsOf } from './roots.ts';
import { Aliases, sketchOf } from './sketch.ts';
import { type Recollection, StructureFinder } from './structures.ts';
import { chainLength } from './walk.ts';

/** What was drawn at a stop. */
interface Shown {
  readonly at: StopPoint;
  /** By address. */
  readonly labels: ReadonlyMap<number, string>;
  /** It held all that the variables lead to. */
  readonly complete: boolean;
}

function nothingSeen(): Recollection {
  return { links: new Changes(), nodes: new Changes(), sawAll: false };
}

export class Heap {
  private seen = nothingSeen();
  private shown?: Shown;
  private shownBefore?: Shown;

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
  ) {}

  /** A view of memory as it is now. It must not outlive a move, or the sandbox that a value was computed in. */
  graph(): HeapGraph {
    return new HeapGraph(new NodeReader(this.target.execution.inspector, this.target.mainFile.encoding));
  }

  /** What it marks as changed, it drew otherwise at the previous stop. */
  picture(request: HeapRequest): HeapPicture {
    const { stop } = this.navigator;
    if (this.shown?.at !== stop) this.shownBefore = this.shown;
    const { seen, shownBefore } = this;
    for (const changes of [seen.links, seen.nodes]) changes.arriveAt(stop);
    const { picture, finder, complete } = this.draw(request, { ...seen, sawAll: !!shownBefore?.complete });
    const labels = new Map([...finder.drawn].map(([address, { view }]) => [address, view.label]));
    this.shown = { at: stop, labels, complete };
    const gone = complete ? [...(shownBefore?.labels ?? [])].filter(([address]) => !labels.has(address)) : [];
    return { ...picture, orphans: this.lostAmong(new Map(gone)) };
  }

  /** A picture that marks no change, and leaves no trace in the next. */
  stillPicture(request: HeapRequest): HeapPicture {
    return this.draw(request, nothingSeen()).picture;
  }

  forgetChanges(): void {
    this.seen = nothingSeen();
    this.shown = this.shownBefore = undefined;
  }

  /** The number of nodes in the chain that starts at a structure's first node. */
  lengthOf(key: string, request: HeapRequest): number {
    const { finder } = this.draw({ ...request, openedAt: { ...request.openedAt, [key]: [] } }, nothingSeen());
    const root = finder.structures.find((structure) => structure.key === key)?.root;
    const first = root && finder.drawn.get(root.id)?.source;
    if (!root || !first) throw new UsageError(`${key} starts no structure here`);
    return root.links.length === 0 ? 1 : chainLength(this.graph(), first, root.links[0].name);
  }

  /** Nothing unless the value leads to a list or a tree. */
  sketch(value: TypedValue, room: number): string | undefined {
    const link = this.linkOf(value);
    if (link === undefined) return undefined;
    const graph = this.graph();
    return orProblem(
      () => {
        const node = graph.targetOf(link);
        return node && sketchOf(graph, node, room);
      },
      () => undefined,
    );
  }

  /** For each pointer that is visible in a frame, a way to its node from a variable that is declared earlier. */
  aliases(frame: number): Map<string, string> {
    const aliases = new Aliases(this.graph());
    const { roots } = rootsOf(this.target, this.stack.evaluationScope(frame));
    return new Map(
      roots.flatMap(({ expression, link }) => {
        const alias = expression !== undefined && !link.deadEnd && aliases.add(expression, link);
        return alias ? [[expression, alias] as const] : [];
      }),
    );
  }

  private draw(
    request: HeapRequest,
    seen: Recollection,
  ): { picture: HeapPicture; finder: StructureFinder; complete: boolean } {
    const { roots, complete } = rootsOf(this.target, this.stack.evaluationScope(request.frame ?? 0));
    const finder = new StructureFinder(this.graph(), roots, request, seen);
    const deadEnds = roots.flatMap((root) => {
      const kind = root.link.deadEnd;
      const pointer = finder.pointerView(root);
      const isListed =
        kind !== 'unassigned' && root.expression !== undefined && !(kind === 'nil' && root.name.includes('['));
      return kind && isListed ? { ...pointer, kind } : [];
    });
    const picture = { structures: finder.structures, deadEnds, orphans: [], cut: finder.cut };
    return { picture, finder, complete: complete && finder.complete };
  }

  /** A node also leaves the picture when it is disposed of, or when only an untyped pointer still leads to it. */
  private lostAmong(labels: ReadonlyMap<number, string>): string[] {
    const { execution, run } = this.target;
    const inUse = [...labels].filter(([address]) => execution.inspector.blockSizeAt(address) !== undefined);
    if (inUse.length === 0) return [];
    const reach = new Reach(execution, run.program);
    completed(reach.mark());
    return inUse.flatMap(([address, label]) => (reach.isLost(address) ? label : []));
  }

  private linkOf({ value, type }: TypedValue): Link | undefined {
    const isLive = isLink(type) && this.target.execution.inspector.pointerState(value) === 'valid';
    return isLive ? { selector: '', address: 0, type, value: value as number } : undefined;
  }
}
