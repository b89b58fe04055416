/** Reads and works each kind of control. */
import { SiteError } from '../site-error.ts';
import type { Confirmation, Control, Locator, Radios, Row } from './control.ts';
import type { Match, Tab } from './tab.ts';

export interface Shown {
  option: string;
  /** The page shows the value and lets nobody change it. */
  locked: boolean;
}

/** What one look at the page found, for each locator. */
type Seen = (locator: Locator) => Match | undefined;

/** What each control shows. Nothing for one that is gone, doubled or not understood. */
export async function readControls(tab: Tab, controls: Control[]): Promise<(Shown | undefined)[]> {
  const seen = await lookAt(tab, controls);
  return controls.map((control) => shownBy(control, seen));
}

/** Sets a control that shows `before`. `check` runs before each click that may change something. */
export async function choose(
  tab: Tab,
  control: Control,
  { before, after }: { before: string; after: string },
  check: () => Promise<void>,
): Promise<void> {
  const seen = await lookAt(tab, [control]);
  const shown = shownBy(control, seen);
  if (!shown || shown.locked) throw notFound();
  if (shown.option === after) return;
  if (shown.option !== before) throw new SiteError('conflict', 'The page shows another value.');

  async function press(locator: Locator, match: Match | undefined, saves = true): Promise<void> {
    if (!match) throw notFound();
    await check();
    await tab.click(locator, match, saves);
  }

  const confirm = confirmationOf(control, after);
  const saves = !confirm || confirm.optional === true;
  if (control.kind === 'toggle') {
    if (after !== control.on && after !== control.off) throw notOffered();
    await press(control.at, seen(control.at), saves);
  } else if (control.kind === 'radios') {
    // With the gate off no radio is seen. It stays off, as opening it picks the widest option.
    const locator = after === control.gate?.off ? control.gate.at : radioFor(control, after);
    await press(locator, seen(locator), saves);
  } else {
    const radio = radioFor(control, after);
    await press(control.at, seen(control.at), false);
    await press(radio, (await tab.look([radio]))[0], saves);
  }
  if (!confirm) return;
  const [buttons = []] = await tab.lookForAll([confirm.at]);
  if (buttons.length === 0 && confirm.optional) return;
  await press(confirm.at, buttons.length === 1 ? buttons[0] : undefined);
}

async function lookAt(tab: Tab, controls: Control[]): Promise<Seen> {
  const locators = controls.flatMap(locatorsOf);
  const matches = await tab.look(locators);
  const byLocator = new Map(locators.map((each, index) => [JSON.stringify(each), matches[index]]));
  return (locator) => byLocator.get(JSON.stringify(locator));
}

function locatorsOf(control: Control): Locator[] {
  if (control.kind !== 'radios') return [control.at];
  const radios = Object.keys(control.labels).map((option) => radioFor(control, option));
  return control.gate ? [control.gate.at, ...radios] : radios;
}

function shownBy(control: Control, seen: Seen): Shown | undefined {
  if (control.kind === 'radios') return shownByRadios(control, seen);
  const match = seen(control.at);
  if (!match) return undefined;
  if (control.kind === 'row') {
    const named = Object.entries(control.labels).filter(([, labels]) =>
      labels.some((label) => match.lines.slice(1).includes(label.replace(/[‘’]/g, "'"))),
    );
    return named.length === 1 ? { option: named[0]![0], locked: match.disabled } : undefined;
  }
  if (match.checked === null) return undefined;
  return { option: match.checked ? control.on : control.off, locked: match.disabled };
}

function shownByRadios(control: Radios, seen: Seen): Shown | undefined {
  if (control.gate) {
    const gate = seen(control.gate.at);
    if (gate?.checked === false) return { option: control.gate.off, locked: gate.disabled };
    if (!gate?.checked) return undefined;
  }
  const picked = Object.keys(control.labels).flatMap((option) => {
    const radio = seen(radioFor(control, option));
    return radio?.checked ? [{ option, locked: radio.disabled }] : [];
  });
  return picked.length === 1 ? picked[0] : undefined;
}

function radioFor(control: Radios | Row, option: string): Locator {
  const labels = control.labels[option];
  if (!labels) throw notOffered();
  return { ...(control.kind === 'row' ? control.radios : control.at), labels };
}

function confirmationOf({ confirm }: Control, option: string): Confirmation | undefined {
  return (confirm?.after?.includes(option) ?? true) ? confirm : undefined;
}

function notFound(): SiteError {
  return new SiteError('changed', 'The page does not show exactly one such control.');
}

function notOffered(): SiteError {
  return new SiteError('changed', 'The control is not known to offer that option.');
}
