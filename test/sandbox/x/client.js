/* The stand-in's web client. Like X's, it draws after its data has come, which it gets by XHR. */
/* global data */
const main = document.querySelector('main');
const spinner = document.querySelector('[role="progressbar"]');
const SETTINGS = '/i/api/1.1/account/settings.json';
// Simpler than on X: all other controls share this call, under their names in X's client.
const OTHERS = '/i/api/1.1/account/personalization/p13n_preferences.json';

function call(url, form) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open(form ? 'POST' : 'GET', url);
    request.setRequestHeader('x-csrf-token', /ct0=(\w+)/.exec(document.cookie)[1]);
    request.onloadend = () =>
      resolve(request.status === 200 ? JSON.parse(request.response || '{}') : {});
    request.send(form && new URLSearchParams(form).toString());
  });
}

async function graphql(operation, variables) {
  const query = new URLSearchParams({ variables: JSON.stringify(variables) });
  return (await call(`/i/api/graphql/${data.queryId}/${operation}?${query}`)).data;
}

function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function input(attributes, checked, onChange) {
  const element = Object.assign(make('input', attributes), { checked });
  element.addEventListener('change', onChange);
  return element;
}

async function showSettings() {
  const [account, others] = await Promise.all([call(SETTINGS), call(OTHERS)]);
  // The trap: after a failed load, every box is drawn unticked.
  const values = { ...account, ...others };
  let ids = 0;

  function save(field, value) {
    values[field] = value;
    draw();
    void call(field in others ? OTHERS : SETTINGS, { [field]: value });
  }

  function checkbox({ field, label, values: [on, off] = [true, false], confirm }) {
    const help = `CHECKBOX_${++ids}_LABEL`;
    const ticked = values[field] === on;
    const attributes = { type: 'checkbox', 'aria-describedby': help, 'data-control': field };
    const box = input(attributes, ticked, () => {
      if (ticked || !confirm) return save(field, ticked ? off : on);
      draw();
      const button = make('button', { 'data-testid': 'confirmationSheetConfirm' }, confirm);
      button.onclick = () => save(field, on);
      main.append(make('div', { role: 'alertdialog' }, button, make('button', {}, 'Cancel')));
    });
    return make(
      'div',
      {},
      make('label', {}, make('div', {}, label), box),
      make('div', { id: help }),
    );
  }

  function radios({ field, options }) {
    return Object.entries(options).map(([value, label]) => {
      const id = `RADIO_${++ids}_LABEL`;
      const attributes = { type: 'radio', name: field, 'aria-labelledby': id };
      attributes['data-control'] = `${field}=${value}`;
      const radio = input(attributes, values[field] === value, () => save(field, value));
      return make('label', {}, make('div', { id }, label), radio);
    });
  }

  function group(control) {
    const { type, field, label } = control;
    const id = `RADIO_GROUP_${++ids}_LABEL`;
    const isOn = values[field] !== 'none';
    const attributes = { type: 'checkbox', role: 'switch', 'data-control': field };
    const gate = input(attributes, isOn, () => save(field, isOn ? 'none' : 'all'));
    return make(
      'div',
      { role: type === 'gated' ? 'group' : 'radiogroup', 'aria-labelledby': id },
      make('label', { id }, make('b', {}, label), type === 'gated' ? gate : ''),
      ...(isOn ? radios(control) : []),
    );
  }

  function draw() {
    const drawn = data.controls.map((each) => (each.options ? group(each) : checkbox(each)));
    main.replaceChildren(...drawn);
  }
  draw();
  if (location.pathname === '/settings/profile') {
    await graphql('UserByScreenName', { screen_name: data.viewer });
  }
}

/** A button takes the place of scrolling. */
async function showList({ operation, handle, listId }) {
  const owner = listId
    ? await graphql('ListByRestId', { listId })
    : await graphql('UserByScreenName', { screen_name: handle });
  const variables = listId ? { listId } : { userId: owner?.user.result.rest_id };
  const more = make('button', { id: 'more' }, 'Show more');
  more.onclick = async () => {
    more.remove();
    const answer = await graphql(operation, { ...variables, count: 20 });
    const { timeline } = answer?.list?.members_timeline ?? answer?.user.result.timeline ?? {};
    const entries = timeline?.instructions.flatMap((each) => each.entries ?? []) ?? [];
    const users = entries.flatMap(({ content }) => content.itemContent?.user_results.result ?? []);
    for (const { core, legacy } of users) {
      main.append(
        make('p', { 'data-testid': 'UserCell' }, (core ?? legacy)?.name ?? 'Unavailable'),
      );
    }
    variables.cursor = entries.find(({ entryId }) =>
      entryId.startsWith('cursor-bottom'),
    )?.content.value;
    main.append(users.length > 0 ? more : make('p', { id: 'end' }, 'That is all.'));
  };
  await more.onclick();
}

Promise.resolve(data.controls ? showSettings() : data.list && showList(data.list)).then(() =>
  spinner.remove(),
);
