import { ask } from './hedgerow.js';

const FAVOURITE = `${location.origin}/terms#favouriteTopic`;
const MONTH = 30 * 86_400_000;

const element = (id) => document.querySelector(`[data-testid="${id}"]`);
const articles = await (await fetch('feed.json')).json();
const description = await (await fetch('options.ttl')).text();

/** All that the app knows. Hedgerow may give any part of it, or none. */
const known = { interests: [], options: {} };

const actions = {
  /** OpenSocial person fields. Those that are refused are simply missing. */
  async personalise() {
    const { person } = await ask('person', { fields: ['displayName', 'interests', 'emails'] });
    Object.assign(known, { name: person.displayName, interests: person.interests ?? [] });
    return `Hedgerow gave: ${Object.keys(person).join(', ') || 'nothing'}.`;
  },

  /** SPARQL, which sees only what this app may read. */
  async nearby() {
    const sparql = `SELECT ?city { <${known.me}> vcard:hasAddress/vcard:locality ?city }`;
    known.city = (await ask('query', { sparql })).results.bindings[0]?.city.value;
    return known.city ? `News from ${known.city} comes first.` : 'Hedgerow gave no town.';
  },

  /** Hedgerow draws the form, and keeps the answers. */
  async options() {
    const { values } = await ask('configure', { description, edit: true });
    known.options = values ?? {};
    return values ? 'Your options are in use.' : 'No options are set.';
  },

  /** A statement to store, which replaces the one before. */
  async like(topic) {
    const statement = {
      subject: known.me,
      predicate: FAVOURITE,
      object: { value: topic },
      ambit: 'http://usermodelservice.org/ambit/#hasInterest',
      confidence: 70,
      validUntil: new Date(Date.now() + MONTH).toISOString(),
      replaces: known.favourite?.id,
    };
    const { ids } = await ask('store', { statements: [statement] });
    await recall();
    return ids[0] ? `You will see more about ${topic}.` : 'Hedgerow did not store that.';
  },

  async forget() {
    if (known.favourite) await ask('retract', { ids: [known.favourite.id] });
    await recall();
    return 'You have no favourite topic.';
  },
};

/** UserQL: the statement that this app is surest of. */
async function recall() {
  const query = { predicate: FAVOURITE, creator: location.origin, useStrategy: 'topKHighest' };
  [known.favourite] = (await ask('statements', query)).statements;
}

async function run(action, ...args) {
  const said = await actions[action](...args).catch(({ code, message }) => `${code}: ${message}`);
  draw();
  element('status').textContent = said;
}

function isWanted({ title, section, minutes }) {
  const option = (name) => known.options[`${location.origin}/#${name}`];
  return (
    (option('section')?.includes(section) ?? true) &&
    minutes <= (option('minutes')?.[0] ?? Infinity) &&
    !option('word')?.some((word) => title.toLowerCase().includes(word.toLowerCase()))
  );
}

function reasonsFor({ topic, city }) {
  return [
    known.interests.some((each) => each.toLowerCase() === topic.toLowerCase()) && 'your interest',
    known.favourite?.object.value === topic && 'your favourite',
    city && known.city === city && 'near you',
  ].filter(Boolean);
}

function make(tag, textContent, more) {
  return Object.assign(document.createElement(tag), { textContent }, more);
}

function draw() {
  element('greeting').textContent = known.name ? `Reading for ${known.name}` : 'Sample Reader';
  const shown = articles.filter(isWanted);
  shown.sort((a, b) => reasonsFor(b).length - reasonsFor(a).length);
  element('feed').replaceChildren(
    ...shown.map((article) => {
      const { title, topic, section, minutes } = article;
      const like = make('button', `More about ${topic}`, { hidden: !known.me });
      like.dataset.testid = `like-${topic}`;
      like.addEventListener('click', () => run('like', topic));
      const item = make('li');
      const notes = [section, `${minutes} min`, ...reasonsFor(article)];
      item.append(make('h2', title), make('p', notes.join(' · ')), like);
      return item;
    }),
  );
}

draw();
// Where the user has not turned this app on, no answer ever comes, and the plain feed stays.
const hello = await ask('hello');
known.me = hello.me;
known.options = hello.configured[`${location.origin}/#options`] ?? {};
await recall();
draw();
for (const button of element('tools').children) {
  button.addEventListener('click', () => run(button.dataset.testid));
}
element('tools').hidden = false;
element('status').textContent = 'Hedgerow is here. It will ask you before this app learns more.';
