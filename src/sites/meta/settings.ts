/** The shapes that settings have on both Facebook and Instagram. */
import type { Option } from '../../plan/setting.ts';
import type { Control, PageSetting } from '../assisted/control.ts';

type Maker = (
  id: string,
  things: string[],
  options: Option[],
  page?: string,
  control?: Control,
) => PageSetting;

/** `menu` is where the guide starts for a setting whose own page is not known. */
export function settingsUnder(menu: string): Record<'guided' | 'partlyKnown' | 'assisted', Maker> {
  const guided: Maker = (id, things, options, page = menu, control) => ({
    id,
    guards: things.map((thing) => [thing]),
    options,
    strength: 'enforced',
    mode: 'guided',
    page,
    blockable: true,
    control,
  });
  return {
    guided,
    partlyKnown: (...args) => ({ ...guided(...args), optionsKnown: false }),
    assisted: (...args) => ({ ...guided(...args), mode: 'assisted' }),
  };
}
