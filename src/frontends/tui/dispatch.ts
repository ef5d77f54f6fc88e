/** Hands each key, click and paste to whatever it is for: the prompt, the program, a dialog, a pane or the screen. */

import { bindingOf, type KeyBinding, type ScreenAction } from '../commands/keys.ts';
import { screenActions } from './actions.ts';
import type { Composer } from './composer.ts';
import type { Point } from './layout.ts';
import { keyForProgram } from './output/keyboard.ts';
import type { Prompt } from './prompt.ts';
import { goToStep } from './requests.ts';
import { characterOf, type TerminalEvent } from './terminal/events.ts';
import type { Actions, ClickTarget, View } from './view.ts';
import type { Workbench } from './workbench.ts';

const WHEEL_ROWS = 3;

/** These leave a dialog open. Any other key of the screen's closes it, and then acts. */
const KEEPS_DIALOG: readonly (ScreenAction | undefined)[] = ['close', 'repaint', 'pause'];

function actionOf(binding: KeyBinding | undefined): ScreenAction | undefined {
  return binding && 'action' in binding.does ? binding.does.action : undefined;
}

export class Dispatcher {
  private readonly actions: Actions;

  constructor(
    private readonly bench: Workbench,
    private readonly composer: Composer,
  ) {
    this.actions = screenActions(
      bench,
      () => composer.panes[bench.focus].subject?.() ?? bench.cursor.chosen?.expression,
    );
  }

  async handle(event: TerminalEvent): Promise<void> {
    this.bench.message = undefined;
    if (event.kind === 'key') await this.press(event.name);
    else if (event.kind === 'paste') await this.paste(event.text);
    else if (event.kind !== 'background') await this.point(event);
  }

  private press(key: string): unknown {
    const { bench } = this;
    if (bench.prompt) return this.pressInPrompt(bench.prompt, key);
    if (bench.sendingKeys) return this.pressForProgram(key);
    const { dialog } = bench;
    if (dialog?.type?.(key)) return;
    const view: View = dialog ?? this.composer.panes[bench.focus];
    const binding = (view.scope && bindingOf(key, view.scope)) ?? bindingOf(key);
    const action = actionOf(binding);
    const own = action && view.actions[action];
    if (own) return own(key);
    if (binding === undefined || (action && !this.actions[action])) return;
    if (!KEEPS_DIALOG.includes(action)) bench.dialog = undefined;
    return 'command' in binding.does ? bench.execute(binding.does.command) : this.actions[binding.does.action]?.(key);
  }

  private pressForProgram(key: string): unknown {
    const typed = keyForProgram(key);
    if (key === 'Ctrl-C') this.bench.sendingKeys = false;
    else if (typed !== undefined) return this.bench.sendInput(typed);
  }

  private pressInPrompt(prompt: Prompt, key: string): unknown {
    const character = characterOf(key);
    if (character !== undefined) return prompt.insert(character + this.takeCharacters());
    if (key === 'Tab' && prompt.request.forProgram) return prompt.insert(' ');
    const action = actionOf(bindingOf(key, prompt.scope) ?? bindingOf(key, 'At a prompt'));
    if (action === undefined) return prompt.press(key);
    if (action in prompt.actions) return prompt.actions[action]?.(key);
    this.bench.prompt = undefined;
    if (action === 'close') return;
    prompt.remember();
    return action === 'end-input'
      ? prompt.request.forProgram?.endInput(prompt.text)
      : prompt.request.submit(prompt.text);
  }

  /** The characters that are waiting go into a prompt together, for the price of one frame. */
  private takeCharacters(): string {
    const { scheduler } = this.bench;
    let text = '';
    for (let event = scheduler.peek(); event?.kind === 'key' && characterOf(event.name); event = scheduler.peek()) {
      text += characterOf(event.name);
      scheduler.take();
    }
    return text;
  }

  /** Pasted text is never taken for keys. Several lines of it go straight to a program that is waiting. */
  private paste(text: string): unknown {
    const { bench } = this;
    if (!bench.prompt && !bench.offerInput()) return bench.say('Paste at a prompt, or when the program reads.');
    const { prompt } = bench;
    if (!prompt) return bench.sendInput(text);
    if (!prompt.request.forProgram || !text.includes('\n')) return prompt.insert(text.replace(/\n$/, ''));
    bench.prompt = undefined;
    return bench.sendInput((prompt.before + text + prompt.after).replace(/\n?$/, '\n'));
  }

  /** A prompt of the debugger's own holds the mouse off until it is closed. */
  private point(event: Extract<TerminalEvent, Point>): unknown {
    const target = this.composer.targetAt(event);
    if (target === undefined || (this.bench.prompt && !this.bench.typing)) return;
    if (event.kind === 'click') return this.click(target);
    if (target.kind === 'view') return this.scroll(target, event.kind === 'wheel-up' ? 'cursor-up' : 'cursor-down');
  }

  private click(target: ClickTarget): unknown {
    const { bench } = this;
    if (target.kind === 'key') return this.press(target.key);
    if (target.kind === 'view' && target.slot === 'console' && bench.typing) return;
    bench.prompt = undefined;
    bench.sendingKeys = false;
    if (target.kind === 'step') return goToStep(bench, target.step);
    if (target.slot !== 'drawer') {
      bench.dialog = undefined;
      bench.focus = target.slot;
    }
    return target.point.row >= 0 && target.view.click?.(target.point);
  }

  private async scroll({ slot, view }: ClickTarget & { kind: 'view' }, action: ScreenAction): Promise<void> {
    const { bench } = this;
    if (slot !== 'drawer' && !bench.typing && !bench.dialog) bench.focus = slot;
    for (let row = 0; row < WHEEL_ROWS; row++) await view.actions[action]?.('');
  }
}
