import { describe, expect, test } from 'vitest';
import { compile } from '../../src/policy/index.ts';
import { person, readRepo } from './helpers.ts';

describe('the scenario of the categories paper', () => {
  const policy = compile(readRepo('examples/categories.hedge'));
  const people = {
    skype: 'skype:contact',
    orkut: 'orkut:friend',
    facebook: 'facebook:friend',
    linkedin: 'linkedin:connection',
    family: 'facebook:list:family',
    eswc: 'facebook:group:ESWC',
    interested: 'interest:Semantic Web',
    foaf: 'foaf:knows',
    stranger: 'interest:Cycling',
  };
  const contacts = ['skype', 'orkut', 'facebook', 'linkedin'];

  test.each([
    ...['name', 'organization', 'address', 'interest'].map((fact) => [
      'P1, D1',
      [fact],
      'contact',
      contacts,
    ]),
    ['P2, D2', ['age'], 'family', ['family']],
    ['P2 on a site', ['age', 'on:orkut'], 'family', ['family']],
    ['P3', ['picture'], 'friend', ['skype', 'orkut', 'facebook']],
    ['P4, D3, D4', ['picture', 'tag:eswc'], 'fellow', ['eswc', 'interested', 'foaf']],
    ['P5', ['message', 'on:skype'], 'skype:contact', ['skype']],
    ['P6, D5', ['message', 'on:linkedin'], 'business', ['linkedin']],
  ])('%s: %j goes to %s', (_, facts, audience, admitted) => {
    const { grants } = policy.rulesFor({ facts });
    expect(grants.map(({ text }) => text.split(' to ')[1])).toEqual([audience]);
    const isAdmitted = (id) => policy.decide({ facts }, person([people[id]])).access === 'full';
    expect(Object.keys(people).filter(isAdmitted)).toEqual(admitted);
  });
});

describe('the access cases of the trust paper', () => {
  const policy = compile(readRepo('examples/trust.hedge'));
  const people = {
    Josef: person(['community:cycling', 'group:friends'], { trust: 0.7 }),
    Sarfraz: person(['community:cycling', 'group:friends'], { trust: 0.5 }),
    Mushfiq: person(['community:cycling']),
    George: person(['community:rowing', 'group:friends'], { trust: 0.9 }),
    Najeeb: person(['community:rowing']),
  };

  test.each([
    ['1', 'Josef', 'private', 'full'],
    ['2.1', 'Sarfraz', 'private', 'preview'],
    ['2.2', 'George', 'private', 'preview'],
    ['3', 'Najeeb', 'private', 'none'],
    ['4', 'Mushfiq', 'cycling', 'full'],
    ['5', 'Najeeb', 'cycling', 'preview'],
    ['none applies', 'Mushfiq', 'private', 'none'],
    ['public to all', 'Najeeb', 'public', 'full'],
  ])('definition %s: %s and a %s video', (_, name, tag, access) => {
    expect(policy.decide({ facts: ['video', `tag:${tag}`] }, people[name]).access).toBe(access);
  });
});
