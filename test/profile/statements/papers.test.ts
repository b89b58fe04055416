/** The papers' own examples. Where print and prose disagree, docs/statement-rules.md says so. */
import { describe, expect, test } from 'vitest';
import { privilegesOver, readPpo } from '../../../src/profile/statements/index.ts';
import { brief, example, guardOf, quads, rowsOf, seenBy } from './helpers.ts';

describe('PPO and PPMO', () => {
  const winu = 'http://vmuss13.deri.ie/userprofiles/winu#me';
  const requester = 'https://sample.example/#me';
  const saying = async (claim) => ({ requester, profile: await quads(`<${requester}> ${claim}.`) });
  const worksAt = (site) => saying(`foaf:workplaceHomepage <${site}>`);

  const pp1 = `ex:pp1 a ppo:PrivacyPreference;
    ppo:appliesToResource <http://www.example.org/Investment/90000001>;
    ppo:appliesToDataset <http://www.example.org/repositories/dataset1>;
    ppo:hasConditionOperator [
      ppo:conditionOperatorOf [ ppo:resourceAsSubject <http://www.example.org/Investment/90000001> ];
      ppo:hasLogicalOperator ppo:And;
      ppo:conditionOperatorOf [ ppo:resourceAsObject <http://www.example.org/ITSystem/8000000002> ] ];
    ppo:hasAccess acl:Read;
    ppo:hasAccess ppo:Update;
    ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK { ?x foaf:workplaceHomepage
      <http://www.hhs.gov> }" ].`;

  const pp2 = `ex:pp2 a ppo:PrivacyPreference;
    ppo:appliesToResource <${winu}>;
    ppo:hasConditionOperator [
      ppo:hasLogicalOperator ppo:And;
      ppo:conditionOperatorOf [ ppo:property foaf:givenName ];
      ppo:conditionOperatorOf [ ppo:property foaf:familyName ];
      ppo:hasChildConditionOperator [
        ppo:hasLogicalOperator ppo:Or;
        ppo:conditionOperatorOf [ ppo:property foaf:mbox ];
        ppo:conditionOperatorOf [ ppo:property foaf:homepage ] ] ];
    ppo:hasAccess acl:Read;
    ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK { ?x foaf:workplaceHomepage <http://www.deri.ie> }" ].`;

  const config1 = `ex:config1 a ppmo:PrivacyPreferenceManager;
    ppmo:hasOwner <${winu}>;
    ppmo:hasAdministration [
      ppmo:hasAdminAccess ppo:Create; ppmo:hasAdminAccess acl:Read; ppmo:hasAdminAccess ppo:Update;
      ppmo:hasAdminNoAccess ppo:Delete; ppmo:hasAdminNoAccess acl:Control;
      ppmo:hasAdminSpace [
        ppmo:hasAdminSpaceQuery "ASK { ?x foaf:mbox <mailto:admin@example.org> }";
        ppmo:hasAdministrator <${winu}> ] ];
    ppmo:hasDefaultAccess acl:Read;
    ppmo:hasDefaultNoAccess ppo:Create;
    ppmo:hasDefaultNoAccess acl:Write;
    ppmo:hasDefaultConflictAcces acl:Read;
    ppmo:hasPriorityScale [ wo:max_weight "1.0"; wo:min_weight "0.0"; ].`;

  test('pp1 lets those at HHS read and update one link in one dataset', async () => {
    const links = `<Investment/90000001> ex:funds <ITSystem/8000000002>, <ITSystem/3>; ex:cost 5.
      <Investment/2> ex:funds <ITSystem/8000000002>.`;
    const base = '@base <http://www.example.org/>.';
    const guard = await guardOf(
      pp1,
      `${base} <repositories/dataset1> { ${links} } <repositories/dataset2> { ${links} }`,
    );
    const hhs = await worksAt('http://www.hhs.gov');
    const link = ['90000001 funds 8000000002 dataset1'];
    expect(await seenBy(guard, hhs)).toEqual(link);
    expect(await seenBy(guard, { ...hhs, privilege: 'update' })).toEqual(link);
    expect(await seenBy(guard, { ...hhs, privilege: 'delete' })).toEqual([]);
    expect(await seenBy(guard, await worksAt('http://www.deri.ie'))).toEqual([]);

    const dataset = 'http://www.example.org/repositories/dataset1';
    expect(await seenBy(await guardOf(pp1, base + links, { dataset }), hhs)).toEqual([
      '90000001 funds 8000000002',
    ]);
    expect(await seenBy(await guardOf(pp1, base + links), hhs)).toEqual([]);
  });

  test('pp2 gives those at DERI both names and a way to get in touch, if all are there', async () => {
    const deri = await worksAt('http://www.deri.ie');
    const seen = async (properties, request = deri) =>
      seenBy(
        await guardOf(
          pp2,
          `<${winu}> foaf:phone "1"; ${properties}. ex:other foaf:givenName "O"; foaf:familyName "P"; foaf:mbox "Q".`,
        ),
        request,
      );
    const names = 'foaf:givenName "G"; foaf:familyName "F"';
    expect(await seen(`${names}; foaf:mbox "M"; foaf:homepage "H"`)).toEqual([
      'me familyName F',
      'me givenName G',
      'me homepage H',
      'me mbox M',
    ]);
    expect(await seen(`${names}; foaf:homepage "H"`)).toEqual([
      'me familyName F',
      'me givenName G',
      'me homepage H',
    ]);
    expect(await seen(names)).toEqual([]);
    expect(await seen('foaf:givenName "G"; foaf:mbox "M"')).toEqual([]);
    expect(await seen(`${names}; foaf:mbox "M"`, await worksAt('http://www.hhs.gov'))).toEqual([]);
  });

  test('config1 reads by default and on conflict, and writes nothing', async () => {
    const preferences = `
      [] ppo:hasCondition [ ppo:hasProperty ex:tied, ex:outbid ]; ppo:hasAccess acl:Read; ppo:hasPriority 0.5.
      [] ppo:hasCondition [ ppo:hasProperty ex:tied ]; ppo:hasNoAccess acl:Read; ppo:hasPriority 0.5.
      [] ppo:hasCondition [ ppo:hasProperty ex:outbid ]; ppo:hasNoAccess acl:Read; ppo:hasPriority 0.9.`;
    const guard = await guardOf(config1 + preferences, 'ex:a ex:free 1; ex:tied 2; ex:outbid 3.');
    const outcomes = async (privilege) =>
      (await guard.judge({ privilege })).map(({ verdict, basis }) => `${verdict} by ${basis}`);
    expect(await outcomes('read')).toEqual([
      'allowed by default',
      'allowed by conflict',
      'denied by rule',
    ]);
    for (const privilege of ['create', 'update', 'delete']) {
      expect(new Set(await outcomes(privilege))).toEqual(new Set(['denied by default']));
    }
  });

  test('config1 lets administrators create, read and update, and the owner do anything', async () => {
    const document = await readPpo(config1);
    expect(
      await privilegesOver(document, await saying('foaf:mbox <mailto:admin@example.org>')),
    ).toEqual(['create', 'read', 'update']);
    expect(
      await privilegesOver(document, await saying('foaf:mbox <mailto:else@example.org>')),
    ).toEqual([]);
    expect(await privilegesOver(document, { requester: winu })).toHaveLength(5);
  });
});

describe('the distributed address book', () => {
  test('Listing 1.1 gives Bob the phone number of Alice', async () => {
    const guard = await guardOf(
      `phoneRule :
       QueryAction(?action) && actor(?action, http://example.com/bob)
       => permit_triple(http://example.com/alice,ex:phone,*);`,
      'ex:alice ex:phone "1"; ex:mail "2". ex:carol ex:phone "3".',
    );
    expect(await seenBy(guard, { requester: 'http://example.com/bob' })).toEqual(['alice phone 1']);
    expect(await seenBy(guard, { requester: 'http://example.com/carol' })).toEqual([]);
    expect(await seenBy(guard)).toEqual([]);
  });

  test('Listing 1.3 gives the name to all, the phone to contacts and the position to family', async () => {
    const at = 'http://contacts.pelds.org';
    const asks = 'pelds:QueryAction(?action) &&\npelds:actor(?action,?actor) &&';
    const guard = await guardOf(
      `AddressbookDocument_RdfInputText_RdfVisibilityWorld_name:
       pelds:QueryAction(?action) =>
       permit_triple(${at}/ruleml,foaf:name,*);

       AddressbookDocument_RdfInputText_RdfVisibilityAllContacts_phone:
       ${asks} foaf:knows(${at}/ruleml,?actor) =>
       permit_triple(${at}/ruleml,foaf:phone,*);

       AddressbookDocument_RdfInputPos_RdfVisibilityGroup_pos:
       ${asks} foaf:knows(${at}/ruleml,?actor) &&
       foaf:member(${at}/ruleml/group/family,
       ?actor) =>
       permit_triple (${at}/ruleml, foaf:based_near,*) &&
       permit_instance(geo:Point);`,
      `<${at}/ruleml> foaf:name "Bob RuleML"; foaf:phone "+1-(617)-253-5702"; foaf:based_near _:pos;
         foaf:knows <${at}/alice2>, <${at}/contact>.
       _:pos rdf:type geo:Point; geo:lat "38.83"; geo:long "-77.11".
       <${at}/ruleml/group/family> foaf:member <${at}/alice2>, <${at}/cousin>.`,
    );
    const [name, phone] = ['ruleml name Bob RuleML', 'ruleml phone +1-(617)-253-5702'];
    expect(await seenBy(guard)).toEqual([name]);
    expect(await seenBy(guard, { requester: `${at}/cousin` })).toEqual([name]);
    expect(await seenBy(guard, { requester: `${at}/contact` })).toEqual([name, phone]);
    expect(await seenBy(guard, { requester: `${at}/alice2` })).toEqual([
      '_ lat 38.83',
      '_ long -77.11',
      '_ type Point',
      'ruleml based_near _',
      name,
      phone,
    ]);
  });
});

describe('the Personal Reader', async () => {
  const table1 = `
    pol1 allow access to triples (#alice, foaf:phone, Z).
    pol2 deny access to triples (X, foaf:phone, Z) IF (X, foaf:currentProject, #rewerse) AND Requester = 'RecommenderService'.
    pol3 allow access to triples (X, foaf:phone, Z) IF Requester is certified by BBB AND (#alice, foaf:knows, X).
    pol4 allow access to triples (X, Y, Z) IF Time is the current time AND 09:00 < Time AND Time < 17:00 AND Y = foaf:name AND X != #tom.
    pol5 allow access to triples (#alice, foaf:interest, Z) IF (Z, rdf:type, foaf:Document) AND (X, foaf:currentProject, P) AND (Z, foaf:topic, T) AND (P, foaf:theme, T).
    pol6 allow access to triples (#alice OnlineEcommerceAccount X) IF Invoker of Requester = Y AND (#alice foaf:knows Y).
    pol7 allow access to triples (X Y Z) IF (X rdfs:type foaf:Person) AND credential (Requester, C) AND issuer (C, X).`;
  // The prose speaks of Alice's projects, where the table has anyone's.
  const byProse = table1.replace('(X, foaf:currentProject, P)', '(#alice, foaf:currentProject, P)');
  const data = `@prefix : <http://sample.example/profiles#>.
    :alice a foaf:Person; foaf:name "Alice"; foaf:phone "1"; foaf:knows :bob, :tom; foaf:currentProject :rewerse;
      foaf:interest :paper, :recipe; foaf:holdsAccount :shop, :chat.
    :bob a foaf:Person; foaf:name "Bob"; foaf:phone "2"; foaf:currentProject :kitchen.
    :tom a foaf:Person; foaf:name "Tom"; foaf:phone "3"; foaf:currentProject :rewerse.
    :eve foaf:phone "4".
    :shop a foaf:OnlineEcommerceAccount. :chat a foaf:OnlineChatAccount.
    :rewerse foaf:theme :semanticWeb. :kitchen foaf:theme :cooking.
    :paper a foaf:Document; foaf:topic :semanticWeb. :recipe a foaf:Document; foaf:topic :cooking.`;
  const guard = await guardOf(byProse, data);
  const at = (hour) => new Date(2030, 0, 15, hour);
  const decidedBy = async (id, request, by = guard) =>
    brief(
      (await by.judge({ at: at(20), ...request }))
        .filter(({ rules }) => rules.some((rule) => rule.id === id))
        .map(({ statement }) => statement),
    );

  test.each([
    ['pol1', {}, ['alice phone 1']],
    ['pol2', { requester: 'RecommenderService' }, ['alice phone 1', 'tom phone 3']],
    [
      'pol2',
      { requester: 'https://a.example/RecommenderService' },
      ['alice phone 1', 'tom phone 3'],
    ],
    ['pol2', { requester: 'OtherService' }, []],
    ['pol3', { issuers: ['BBB'] }, ['bob phone 2', 'tom phone 3']],
    ['pol3', { issuers: ['https://impostor.example/BBB'] }, []],
    ['pol4', { at: at(15) }, ['alice name Alice', 'bob name Bob']],
    ['pol4', { at: at(9) }, []],
    ['pol4', { at: at(17) }, []],
    ['pol5', {}, ['alice interest paper']],
    ['pol6', { invoker: 'http://sample.example/profiles#bob' }, ['alice holdsAccount shop']],
    ['pol6', { invoker: '#eve' }, []],
    ['pol6', {}, []],
    [
      'pol7',
      { issuers: ['#bob'] },
      ['bob currentProject kitchen', 'bob name Bob', 'bob phone 2', 'bob type Person'],
    ],
    ['pol7', { issuers: ['#eve'] }, []],
  ])('%s for %o', async (id, request, expected) => {
    expect(await decidedBy(id, request)).toEqual(expected);
  });

  test('pol5 as printed counts anyone’s projects', async () => {
    expect(await decidedBy('pol5', {}, await guardOf(table1, data))).toEqual([
      'alice interest paper',
      'alice interest recipe',
    ]);
  });

  test('the query of Figure 10', async () => {
    const figure10 = `CONSTRUCT WHERE {
      ?Person foaf:name ?Name; foaf:phone ?Phone; foaf:interest ?Document; foaf:holdsAccount ?Account }`;
    const answer = async (request) => brief((await guard.query(figure10, request)).statements);
    const trusted = { at: at(15), issuers: ['BBB'], invoker: '#bob', requester: 'OtherService' };
    expect(await answer(trusted)).toEqual([
      'alice holdsAccount shop',
      'alice interest paper',
      'alice name Alice',
      'alice phone 1',
    ]);
    // The case of Figure 11: Alice is in REWERSE, so pol2 takes her phone and with it the whole match.
    expect(await answer({ ...trusted, requester: 'RecommenderService' })).toEqual([]);
    expect(await answer({ ...trusted, at: at(18) })).toEqual([]);
    expect(await answer({ ...trusted, invoker: undefined })).toEqual([]);
    expect(await guard.expand(figure10, trusted)).toMatch(
      /\?Account IN \( <http:\/\/sample.example\/profiles#shop> \)/,
    );
  });

  test('the policy editor’s rule covers sub-properties, and its exception lifts a denial once', async () => {
    const allow = `allow(access(rdfTriple(X, contactDetail, _))) :- requestingService(S),
      rdfTriple(S, memberOf, '#addressDataServices'), rdfTriple('#henze', hasContact, X).`;
    const deny = 'deny(access(rdfTriple(_, privateMail, _)))';
    const contacts = `@prefix : <#>. :name rdfs:subPropertyOf :contactDetail. :email rdfs:subPropertyOf :contactDetail.
      :privateMail rdfs:subPropertyOf :email. :ContactInfo :memberOf :addressDataServices.
      :henze :hasContact :contact1, :contact5; :name "Owner".
      :contact1 :name "One"; :privateMail "one@sample.example". :contact5 :privateMail "five@sample.example".`;
    const seen = async (policy, requester = 'ContactInfo') =>
      seenBy(await guardOf(policy, contacts), { requester });
    expect(await seen(`${allow} ${deny}.`)).toEqual(['contact1 name One']);
    expect(await seen(`${allow} ${deny}.`, 'Other')).toEqual([]);
    expect(
      await seen(
        `${allow} ${deny} :- not rdfTriple(#contact5, privateMail, 'five@sample.example').`,
      ),
    ).toEqual(['contact1 name One', 'contact5 privateMail five@sample.example']);
  });
});

describe('the trust paper', () => {
  const definitions = (apart) => `
    Definition 1: Member(?personA) ∧ Member(?personB) ∧ hasMember(?Comm, ?personA) ∧ hasMember(?Comm, ?personB) ∧
      hasPrivateResource(?personA, ?resA) ∧ hasFriend(?personA, ?personB) ∧ hasTrustLevel(?personB, ?z) ∧
      swrlb : greaterThanOrEqual(?z, 0.7) ⟶ hasFullAccess(?personB, ?resA)
    Definition 2.1: Member(?personA) ∧ Member(?personB) ∧ hasMember(?Comm, ?personA) ∧ hasMember(?Comm, ?personB) ∧
      hasPrivateResource(?personA, ?resA) ∧ hasFriend(?personA, ?personB) ∧ hasTrustLevel(?personB, ?z) ∧
      swrlb:lessThan(?z, 0.7) → hasLimitedAccess(?personB, ?resA)
    Definition 2.2: Member(?personA) ∧ hasPrivateResource(?personA, ?resA) ∧ Member(?personB) ∧
      hasMember(?CommA, ?personA) ∧ hasMember(?CommB, ?personB) ∧ hasFriend(?personA, ?personB) ∧
      hasTrustLevel(?personB, ?z) ∧ swrlb:greaterThanOrEqual(?z, 0.7) ${apart} → hasLimitedAccess(?personB, ?resA)
    Definition 3: Member(?personA) ∧ hasPrivateResource(?personA, ?resA) ∧ Member(?personB) ∧
      hasMember(?CommA, ?personA) ∧ hasMember(?CommB, ?personB) ∧ notFriendOf(?personA, ?personB) ${apart}
      → hasNoAccess(?personB, ?resA)
    Definition 4: Member(?personA) ∧ hasCommunityResource(?Comm, ?resA) ∧ hasMember(?Comm, ?personA)
      → hasFullAccess(?personA, ?resA)
    Definition 5: $Member(?personA) \\wedge hasCommunityResource(?CommA, ?resA) \\wedge$
      $hasMember(?CommB, ?personA) ${apart} \\longrightarrow hasLimitedAccess(?personA, ?resA)$`;
  const versions = {
    'by the prose': definitions('∧ differentFrom(?CommA, ?CommB)'),
    'as printed': definitions(''),
  };

  describe.each(Object.keys(versions))('definitions 1 to 5 %s', async (version) => {
    const guard = await guardOf(versions[version], example('community.ttl'));
    const party = ['PrivatePartyVideo1 content party.mp4', 'PrivatePartyVideo1 title Party'];
    const tour = ['CyclingPartyVideo content tour.mp4', 'CyclingPartyVideo title Tour'];

    test.each([
      ['Josef', [...tour, ...party]],
      ['https://bill.example/#Josef', [...tour, ...party]],
      ['Sarfraz', [...tour, party[1]]],
      ['George', [tour[1], party[1]]],
      ['Najeeb', [tour[1]]],
      ['Mushfiq', tour],
      ['https://stranger.example/#Josef', []],
    ])('%s', async (requester, expected) => {
      expect(await seenBy(guard, { requester })).toEqual(expected);
    });

    test('the inferred access is that of the use case', async () => {
      const inferred = await guard.ownerQuery(`SELECT DISTINCT ?who ?level ?what {
        VALUES ?level { :hasFullAccess :hasLimitedAccess :hasNoAccess } ?who ?level ?what }`);
      expect([...new Set(rowsOf(inferred))]).toEqual([
        'Bill hasFullAccess CyclingPartyVideo',
        'George hasLimitedAccess CyclingPartyVideo',
        'George hasLimitedAccess PrivatePartyVideo1',
        'Josef hasFullAccess CyclingPartyVideo',
        'Josef hasFullAccess PrivatePartyVideo1',
        'Mushfiq hasFullAccess CyclingPartyVideo',
        'Najeeb hasLimitedAccess CyclingPartyVideo',
        'Najeeb hasNoAccess PrivatePartyVideo1',
        'Sarfraz hasFullAccess CyclingPartyVideo',
        'Sarfraz hasLimitedAccess PrivatePartyVideo1',
      ]);
    });

    test('only the printed ones give anyone two levels', async () => {
      const codes = (await guard.check()).map(({ code }) => code);
      expect(codes).toEqual(
        Array(version === 'as printed' ? 5 : 0).fill('statements_check_levels'),
      );
    });

    test('the denial names its definition', async () => {
      const denied = (await guard.judge({ requester: 'Najeeb' })).filter(
        ({ verdict }) => verdict === 'denied',
      );
      expect(denied.map(({ rules }) => rules.map(({ id }) => id))).toEqual(
        Array(3).fill(['Definition 3']),
      );
    });
  });
});
