/** Questions about why something happened, and the chain of their answers. */

import { UsageError } from '../../base/errors.ts';
import { displaySpan } from '../../base/text/display.ts';
import type { Work } from '../../base/work.ts';
import { missedWrites } from '../../diagnosis/missed-writes.ts';
import { type Answer, answer, type Question } from '../../diagnosis/why.ts';
import { orFault } from '../../language/values/fault.ts';
import { type Expressions, isStored } from '../expressions.ts';
import type { Heap } from '../heap/heap.ts';
import { isLink } from '../heap/nodes.ts';
import type { Navigator } from '../navigator.ts';
import type { Sources } from '../sources.ts';
import type { Stack } from '../stack.ts';
import type { Run, Target } from '../target.ts';
import type { Explanation, Suspect } from '../views/diagnosis.ts';
import type { LineReference } from '../views/position.ts';
import type { Symptoms } from './symptoms.ts';

const SKETCH_ROOM = 30;

export interface TrailParts {
  readonly target: Target;
  readonly navigator: Navigator;
  readonly stack: Stack;
  readonly expressions: Expressions;
  readonly sources: Sources;
  readonly heap: Heap;
  readonly symptoms: Symptoms;
}

export interface Link {
  readonly explanation: Explanation;
  readonly answer: Answer;
  /** Where the user is while it is the latest: at its statement, or still where the question was asked. */
  standpoint: number;
}

export class Trail {
  private links: Link[] = [];
  private madeIn?: Run;

  constructor(private readonly parts: TrailParts) {}

  /** The latest last. Going back to an earlier answer, as `undo` does, drops those after it. */
  explanations(): Explanation[] {
    return this.present().map(({ explanation }) => explanation);
  }

  forgetAfter(): void {
    this.links = [];
  }

  /** `name` is what the question calls the value, where `text` would be hard to read. */
  *whyValue(text: string, frame: number, name = text): Work<Link> {
    const { stack, expressions, navigator } = this.parts;
    const { scope, depth } = stack.evaluationScope(frame);
    const place = expressions.checkPlace(text, scope);
    return yield* this.ask({ kind: 'value', time: navigator.stop.time, depth, place }, name);
  }

  /** With nothing chosen: the symptom if the run is at it, else the last answer's or the line's first operand. */
  *whyHere(frame: number): Work<Link> {
    const { navigator, symptoms, sources, stack, target } = this.parts;
    const { time, failure } = navigator.stop;
    const latest = this.present().at(-1);
    if (latest?.standpoint === time && latest.answer.moment?.time === time && latest.answer.operands.length > 0) {
      return yield* this.follow(1);
    }
    const { moment, criterion } = symptoms.known ?? {};
    const culprit = failure?.operands[0];
    if (culprit && isStored(culprit)) {
      return yield* this.ask({ kind: 'value', time, depth: failure.depth, place: culprit }, displaySpan(culprit.span));
    }
    if (failure) return yield* this.whyNode(time);
    if (criterion && moment?.time === time) return yield* this.whyNode(moment.nodeTime);
    const mentions = sources.mentions(target.lineOf(stack.evaluationScope(frame).node), frame);
    const first = mentions.find(({ value }) => value !== undefined) ?? mentions[0];
    if (!first) throw new UsageError('this line names no variable: say which one to ask about');
    return yield* this.whyValue(first.expression, frame);
  }

  *follow(number: number): Work<Link> {
    const links = this.present();
    const operands = links.at(-1)?.answer.operands;
    if (!operands) throw new UsageError('there is nothing to follow yet: first ask why');
    const operand = operands[number - 1];
    if (!operand)
      throw new UsageError(`there is no operand ${number}: the last answer has ${operands.length || 'none'}`);
    return yield* this.ask(operand.question, operand.text, links);
  }

  *whyRan(frame: number): Work<Link> {
    const { navigator, stack, target } = this.parts;
    const { node, depth } = stack.evaluationScope(frame);
    const { time, after } = navigator.stop;
    if (!node.site) throw new UsageError('the run is at no statement');
    return yield* this.ask({ kind: 'ran', time: after ? time - 1 : time, depth }, `line ${target.lineOf(node).line}`);
  }

  /** If no test has gone around the line yet, it looks on through what has been recorded. */
  *whyNot(line: LineReference): Work<Link> {
    const { target, navigator } = this.parts;
    const [site] = target.activeStepsAt(line);
    const subject = `line ${target.lineOf(site.nodes[0]).line}`;
    const { frontier } = target.timeline;
    try {
      return yield* this.ask({ kind: 'skipped', time: navigator.stop.time, site }, subject);
    } catch (error) {
      if (!(error instanceof UsageError) || frontier.time === navigator.stop.time) throw error;
      return yield* this.ask({ kind: 'skipped', time: frontier.time, site }, subject);
    }
  }

  /** Goes to the statement of an answer, if it has one. */
  *visit(link: Link): Work<void> {
    const { navigator } = this.parts;
    if (link.answer.moment) yield* navigator.goTo({ time: link.answer.moment.time });
    link.standpoint = navigator.stop.time;
  }

  /** A statement with one operand says nothing new, so the answer is that operand's. */
  private *whyNode(time: number): Work<Link> {
    const question: Question = { kind: 'node', time };
    const { operands } = yield* answer(this.parts.target.run, question);
    return operands.length === 1
      ? yield* this.ask(operands[0].question, operands[0].text)
      : yield* this.ask(question, 'this');
  }

  private present(): Link[] {
    const { target, navigator } = this.parts;
    const links = this.madeIn === target.run ? this.links : [];
    const here = links.findLastIndex(({ standpoint }) => standpoint === navigator.stop.time);
    return here < 0 ? links : links.slice(0, here + 1);
  }

  /** A question that is asked where the last answer led goes on with its chain. */
  private *ask(question: Question, subject: string, earlier?: readonly Link[]): Work<Link> {
    const { target, navigator } = this.parts;
    const found = yield* answer(target.run, question);
    const missed =
      question.kind === 'value' ? yield* missedWrites(target.run, question, found.moment?.nodeTime ?? 0) : [];
    const misses = missed.map(({ site, reason, moment }) => ({
      ...target.lineOf(site.nodes[0]),
      reason,
      step: moment.step,
    }));
    const { time } = navigator.stop;
    const sketches = yield* this.sketchOperands(found);
    const explanation = this.explain(question, subject, found, misses, sketches);
    const link = { answer: found, explanation, standpoint: time };
    const chain = this.present();
    this.links = [...(earlier ?? (chain.at(-1)?.answer.moment?.time === time ? chain : [])), link];
    this.madeIn = target.run;
    return link;
  }

  /** The list or tree that each operand led to when it was used. */
  private *sketchOperands({ operands }: Answer): Work<(string | undefined)[]> {
    const { target, heap } = this.parts;
    const links = operands.flatMap(({ question }, index) =>
      question.kind === 'value' && isLink(question.place.type) ? { ...question, index } : [],
    );
    const sketches: (string | undefined)[] = [];
    function* visit(): Work<void> {
      for (const { time, depth, place, index } of links) {
        yield* target.timeline.seek({ time });
        const value = orFault(() => target.execution.evaluator(place).value(depth));
        if (typeof value === 'number') sketches[index] = heap.sketch({ value, type: place.type }, SKETCH_ROOM);
      }
    }
    // An excursion takes a snapshot, which is costly in a large run.
    if (links.length > 0) yield* target.timeline.excursion(visit());
    return sketches;
  }

  private explain(
    question: Question,
    subject: string,
    found: Answer,
    missed: readonly Suspect[],
    sketches: readonly (string | undefined)[],
  ): Explanation {
    const { target, navigator } = this.parts;
    const { moment, value, operands, details } = found;
    const { node, step } = moment ?? navigator.stop;
    return {
      ...target.lineOf(node),
      step,
      question: wordsOf(question, subject, value),
      statement: moment ? displaySpan(target.spanOf(node)) : details[0],
      value,
      operands: operands.map(({ text, value }, index) => ({
        number: index + 1,
        expression: text,
        value,
        sketch: sketches[index],
      })),
      details: moment ? details : details.slice(1),
      missed,
    };
  }
}

function wordsOf(question: Question, subject: string, value: string): string {
  switch (question.kind) {
    case 'value':
      // All that a pointer leads to would be no part of the question.
      return isLink(question.place.type) && value.endsWith(')')
        ? `what set ${subject}?`
        : `why is ${subject} ${value}?`;
    case 'node':
      return subject === 'this' ? 'what did this statement use?' : `what about ${subject}?`;
    case 'ran':
      return `why did ${subject} run?`;
    case 'skipped':
      return `why did ${subject} not run?`;
  }
}
