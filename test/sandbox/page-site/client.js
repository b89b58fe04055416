/* Draws a page's controls once they have loaded, and works them by their data attributes. */
/* global data */
const main = document.querySelector('main');

function save(setting, value) {
  const body = new URLSearchParams({ setting, value: JSON.stringify(value) });
  // The page shows the new value whatever becomes of it.
  const shown = main.querySelector(`[data-shows="${setting}"]`);
  if (shown) shown.textContent = value;
  for (const box of main.querySelectorAll(`[data-flips="${setting}"]`)) {
    box.setAttribute('aria-checked', value);
    for (const input of [box, ...box.querySelectorAll('input')]) input.checked = value;
  }
  void fetch(data.api, { method: 'POST', body });
}

main.addEventListener('click', (event) => {
  const element = event.target.closest('[data-opens], [data-flips], [data-picks], [data-saves]');
  if (!element) return;
  const { opens, flips, picks, saves } = element.dataset;
  const dialog = element.closest('[role="dialog"]');
  const isOn = element.getAttribute('aria-checked') === 'true';
  if (opens && !isOn) {
    event.preventDefault();
    element.nextElementSibling.hidden = false;
  } else if (flips) save(flips, !isOn);
  else if (picks) save(picks, element.value);
  else save(saves, dialog.querySelector(':checked')?.value ?? true);
  if (dialog) dialog.hidden = true;
});

fetch(`${data.api}?${new URLSearchParams({ page: data.page })}`).then(async (response) => {
  // The trap: after a failed load, every switch is drawn off.
  main.innerHTML = response.ok ? await response.text() : data.blank;
  document.querySelector('[role="progressbar"]').remove();
});
