/** Hands each key, click and paste to whatever it is for: the prompt, the program, a dialog, a pane or the screen. */

import { bindingOf, type KeyBinding, type ScreenAction } from '../commands/keys.ts';
import { screenActions } from './actions.tsx';
import type { Point } from './geometry.ts';
import type { MouseTargets } from './ink/mouse.tsx';
import type { Actions } from './keyboard.ts';
import { keyForProgram } from './output/keyboard.ts';
import type { Prompt } from './prompt.ts';
import { characterOf, type TerminalEvent } from './terminal/events.ts';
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
    private readonly mouse: MouseTargets,
    /** Lets the components take up what has changed, without drawing. */
    private readonly update: () => void,
  ) {
    this.actions = screenActions(bench);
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
    const handlers = bench.keyHandlers.get(bench.focusedSlot);
    if (handlers?.type?.(key)) return;
    const binding = (handlers?.scope && bindingOf(key, handlers.scope)) ?? bindingOf(key);
    const action = actionOf(binding);
    const own = action && handlers?.actions[action];
    if (own) return own(key);
    if (binding === undefined || (action && !this.actions[action])) return;
    if (!KEEPS_DIALOG.includes(action)) bench.closeDialog();
    return 'command' in binding.does ? bench.execute(binding.does.command) : this.actions[binding.does.action]?.(key);
  }

  private pressForProgram(key: string): unknown {
    const typed = keyForProgram(key);
    if (key === 'Ctrl-C') this.bench.sendingKeys = false;
    else if (typed !== undefined) return this.bench.sendInput(typed);
  }

  private pressInPrompt(prompt: Prompt, key: string): unknown {
    const character = characterOf(key);
    // No command starts with a colon, so after a refused one it is the key for a fresh prompt.
    if (key === ':' && prompt.request.label === ':' && prompt.mistake !== undefined) return this.actions.prompt?.(key);
    if (character !== undefined) return prompt.insert(character + this.takeCharacters());
    if (key === 'Tab' && prompt.request.forProgram) return prompt.insert(' ');
    const action = actionOf(bindingOf(key, prompt.scope) ?? bindingOf(key, 'At a prompt'));
    if (action === undefined) return prompt.press(key);
    if (action in prompt.actions) return prompt.actions[action]?.(key);
    this.bench.stopTyping();
    if (action === 'end-input') return prompt.request.forProgram?.endInput(prompt.text);
    if (action !== 'close') return this.submit(prompt);
  }

  private async submit(prompt: Prompt): Promise<void> {
    const { bench } = this;
    const { request, text } = prompt;
    await request.submit(text);
    const isMendable = !request.forProgram && (request.isMendable?.(text) ?? true);
    if (!bench.failed || bench.prompt || !isMendable || bench.message?.text === 'cancelled') return;
    prompt.mistake = bench.message?.text;
    bench.message = undefined;
    bench.prompt = prompt;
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
  private async point(event: Extract<TerminalEvent, Point>): Promise<void> {
    if (this.bench.prompt && !this.bench.typing) return;
    for (const { handlers, point } of this.mouse.at(event)) {
      if (event.kind === 'click') await handlers.onClick?.(point);
      else if (handlers.onWheel) {
        for (let row = 0; row < WHEEL_ROWS; row++) {
          await handlers.onWheel(event.kind === 'wheel-up' ? -1 : 1);
          this.update();
        }
      }
    }
  }
}
