import axe from 'axe-core';

/** What axe finds on the page as it stands, one line for each element. */
export async function violationsOn(page, options = {}) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${axe.source};0`);
  return page.evaluate(async (given) => {
    const look = async () =>
      (await window.axe.run({ resultTypes: ['violations'], ...given })).violations;
    let violations = await look();
    // A button that changes state while axe looks has mixed colours. A real fault stays.
    if (violations.length > 0) {
      const fading = document.getAnimations().filter((each) => each instanceof CSSTransition);
      await Promise.allSettled(fading.map(({ finished }) => finished));
      violations = await look();
    }
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }, options);
}

/** In light and in dark, which differ only in colour. Chromium only. */
export async function violationsInBothSchemes(page) {
  const found = [];
  for (const [value, options] of [
    ['dark', { runOnly: ['color-contrast', 'link-in-text-block'] }],
    ['light', {}],
  ]) {
    await page.emulateMediaFeatures([
      { name: 'prefers-color-scheme', value },
      { name: 'prefers-reduced-motion', value: 'reduce' },
    ]);
    found.push(...(await violationsOn(page, options)).map((line) => `${value}, ${line}`));
  }
  return found;
}
