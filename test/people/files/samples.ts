/** Sample exports, written for these tests in the shapes that the sites are reported to use. */

import { BlobReader, BlobWriter, ZipWriter } from '@zip.js/zip.js';
import { readContactFile } from '../../../src/people/files/index.ts';

export const read = (content, name, options?) =>
  readContactFile(content instanceof Blob ? content : new Blob([content]), name, options);

export const codes = (messages) => messages.map((entry) => (entry.reason ?? entry).code);

export const LINKEDIN = `Notes:
"When exporting your connection data, you may notice that some of the email addresses are missing."

First Name,Last Name,URL,Email Address,Company,Position,Connected On
Zoë,Müller,https://www.linkedin.com/in/zo%C3%AB-sample,zoe@example.org,"Sample, Inc.",Engineer,05 Oct 2024
Sam,Sample,https://www.linkedin.com/in/Sam-Sample-1,,Example Ltd,Baker,17 Mar 2021
Sam,Sample,https://www.linkedin.com/in/sam-sample-2,,,,01 Jan 2020
`;

export const card = (...lines) => ['BEGIN:VCARD', ...lines, 'END:VCARD', ''].join('\r\n');

export const VCARDS =
  card(
    'VERSION:3.0',
    'FN:Zoë Müller',
    'N:Müller;Zoë;;;',
    'EMAIL;TYPE=INTERNET;TYPE=HOME:zoe@example.org',
    'TEL;TYPE=CELL:+1 202 555 0101',
    'item1.URL:https\\://github.com/Zoe-Sample',
    'CATEGORIES:myContacts,Family,Chess\\, Tuesdays',
  ) + card('VERSION:3.0', 'N:Sample;Sam;;;', 'ORG:Example Ltd;Bakery');

export const GOOGLE = `First Name,Middle Name,Last Name,File As,Organization Name,Notes,Labels,E-mail 1 - Label,E-mail 1 - Value,Phone 1 - Label,Phone 1 - Value,Website 1 - Label,Website 1 - Value
Zoë,,Müller,,"Sample, Inc.","Two
lines",Family ::: * myContacts,* Home,zoe@example.org ::: zm@example.org,Mobile,+1 202 555 0101,Profile,https://github.com/zoe-sample
Sam,B.,Sample,,,,* myContacts,,,Home,0202 555 0102,,
`;

export const OUTLOOK = `First Name,Middle Name,Last Name,Company,Business Fax,Mobile Phone,Categories,E-mail Address,E-mail Display Name,E-mail 2 Address,Web Page
Zoë,,Müller,"Sample, Inc.",+1 202 555 0199,+1 202 555 0101,Family;Chess,zoe@example.org,Zoë (zoe@example.org),zm@example.org,https://github.com/zoe-sample
Sam,B.,Sample,,,0202 555 0102,,/o=Exchange/cn=sam,,,
`;

export const MASTODON_FOLLOWING = `Account address,Show boosts,Notify on new posts,Languages
Zoe@social.example,true,false,"de, en"
sam@other.example,false,false,
`;

export const MASTODON_LISTS = `Café,zoe@social.example
"Chess, Tuesdays",zoe@social.example
Café,sam@other.example
`;

/** Facebook and Instagram write each UTF-8 byte as one character. */
export const asMetaWrites = (text) => Buffer.from(text).toString('latin1');

export const FACEBOOK = JSON.stringify({
  friends_v2: [
    { name: asMetaWrites('Zoë Müller'), timestamp: 1700000000 },
    { name: 'Sam Sample', timestamp: 1600000000 },
    { name: 'Sam Sample', timestamp: 1500000000 },
  ],
});

export const metaPage = (...boxes) =>
  `<html><head><meta charset="utf-8"><title>Sample</title></head><body><main>
${boxes.map((box) => `<section class="_3-95 _a6-g">${box}</section>`).join('\n')}
</main></body></html>`;

export const FACEBOOK_PAGE = metaPage(
  '<h2 class="_a6-h">Zoë M&uuml;ller</h2><footer><div class="_a72d">Oct 05, 2024</div></footer>',
  '<h2 class="_a6-h">Sam Sample</h2><footer><div class="_a72d">Mar 17, 2021</div></footer>',
);

export const instagramItems = (...handles) =>
  handles.map((value) => ({
    title: '',
    string_list_data: [{ href: `https://www.instagram.com/${value}`, value, timestamp: 1 }],
  }));

export const INSTAGRAM = JSON.stringify(instagramItems('zoe.sample', 'sam_sample'));

export const INSTAGRAM_PAGE = metaPage(
  '<a href="https://www.instagram.com/_u/zoe.sample">link</a>',
  '<a href="https://www.instagram.com/sam_sample">sam_sample</a>',
);

export const xScript = (name, key, ids, part = 0) =>
  `window.YTD.${name}.part${part} = ${JSON.stringify(
    ids.map((accountId) => ({
      [key]: { accountId, userLink: `https://twitter.com/intent/user?user_id=${accountId}` },
    })),
    null,
    2,
  )}`;

export const X_FOLLOWERS = xScript('follower', 'follower', ['12', '1234567890123456789']);

export const FLICKR = JSON.stringify({
  contacts: {
    'Zoë Müller': 'https://www.flickr.com/people/123@N01/',
    'Sam Sample': 'https://www.flickr.com/people/SamSample/',
  },
});

export const FLICKR_REPLY = `<?xml version="1.0" encoding="utf-8"?>
<rsp stat="ok">
  <contacts page="1" pages="1" perpage="1000" total="2">
    <contact nsid="123@N01" username="zoe" realname="Zoë Müller" friend="1" family="0" />
    <contact nsid="456@N02" username="sam" realname="" friend="1" family="1" />
  </contacts>
</rsp>
`;

export const DBLP = `<?xml version="1.0" encoding="UTF-8"?>
<dblpperson name="Olive Owner" pid="01/1" n="3">
  <person key="homepages/01/1"><author pid="01/1">Olive Owner</author></person>
  <r><article key="a"><author pid="01/1">Olive Owner</author><author pid="m/ZoeMuller">Zo&#235; Müller</author>
    <author pid="02/2-1">Sam Sample 0001</author><title>On <i>Samples</i></title></article></r>
  <r><inproceedings key="b"><author pid="02/2-2">Sam Sample 0002</author><author pid="01/1">Olive Owner</author>
    <author pid="m/ZoeMuller">Zoë Müller</author></inproceedings></r>
  <r><book key="c"><editor pid="01/1">Olive Owner</editor><author pid="03/3">Only Edited</author></book></r>
</dblpperson>
`;

export const FOAF_TURTLE = `# A sample profile
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
<> foaf:primaryTopic <#me> .
<#me> a foaf:Person ; foaf:name "Olive Owner" ; foaf:mbox <mailto:olive@example.org> ;
  foaf:knows <https://zoe.example/#i>, [ foaf:givenName "Sam" ; foaf:family_name "Sample" ; foaf:mbox_sha1sum "AB12" ] .
<https://zoe.example/#i> foaf:name "Zoë Müller" ; foaf:mbox <mailto:zoe@example.org> ;
  foaf:phone <tel:+1-202-555-0101> ; foaf:topic_interest "Semantic Web" ;
  foaf:account [ foaf:accountServiceHomepage <https://github.com/> ; foaf:accountName "zoe-sample" ] ;
  foaf:knows [ foaf:name "Friend of a friend" ] .
[] a foaf:Group ; foaf:name "Choir" ; foaf:member <#me>, <https://zoe.example/#i> .
`;

export const FOAF_XML = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://xmlns.com/foaf/0.1/">
  <PersonalProfileDocument rdf:about=""><primaryTopic rdf:resource="#me"/></PersonalProfileDocument>
  <Person rdf:ID="me">
    <name>Olive Owner</name><mbox rdf:resource="mailto:olive@example.org"/>
    <knows><Person rdf:about="https://zoe.example/#i">
      <name>Zoë Müller</name><mbox rdf:resource="mailto:zoe@example.org"/>
      <phone rdf:resource="tel:+1-202-555-0101"/><topic_interest>Semantic Web</topic_interest>
      <holdsAccount><OnlineAccount>
        <accountServiceHomepage rdf:resource="https://github.com/"/><accountName>zoe-sample</accountName>
      </OnlineAccount></holdsAccount>
      <knows><Person><name>Friend of a friend</name></Person></knows>
    </Person></knows>
    <knows><Person><givenname>Sam</givenname><surname>Sample</surname><mbox_sha1sum>AB12</mbox_sha1sum></Person></knows>
  </Person>
  <Group><name>Choir</name><member rdf:resource="https://zoe.example/#i"/></Group>
</rdf:RDF>
`;

export const PORTABLE_CONTACTS = JSON.stringify({
  startIndex: 0,
  totalResults: 2,
  entry: [
    {
      id: 'example.org:0000-0001',
      displayName: 'Zoë Müller',
      emails: [{ value: 'zoe@example.org', type: 'home' }],
      phoneNumbers: [{ value: '+1 202 555 0101' }],
      tags: ['Family'],
      relationships: ['friend'],
      accounts: [{ domain: 'twitter.com', username: 'Zoe', userid: '12' }],
    },
    { id: 2, name: { givenName: 'Sam', familyName: 'Sample' }, emails: 'sam@example.org' },
  ],
});

/** One clean file of every text format, under the name that it comes with. */
export const SAMPLES = {
  'Connections.csv': LINKEDIN,
  'contacts.vcf': VCARDS,
  'google.csv': GOOGLE,
  'outlook.csv': OUTLOOK,
  'following_accounts.csv': MASTODON_FOLLOWING,
  'lists.csv': MASTODON_LISTS,
  'blocked_accounts.csv': 'zoe@social.example\nsam@other.example\n',
  'your_friends.json': FACEBOOK,
  'your_friends.html': FACEBOOK_PAGE,
  'followers_1.json': INSTAGRAM,
  'followers_1.html': INSTAGRAM_PAGE,
  'follower.js': X_FOLLOWERS,
  'contacts_part001.json': FLICKR,
  'flickr.xml': FLICKR_REPLY,
  'dblp.xml': DBLP,
  'foaf.ttl': FOAF_TURTLE,
  'foaf.rdf': FOAF_XML,
  'people.json': PORTABLE_CONTACTS,
};

export async function zip(files, options = {}) {
  const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false, ...options });
  for (const [path, content] of Object.entries(files)) {
    await writer.add(path, new BlobReader(new Blob([content])));
  }
  return writer.close();
}

/** Each contact's id and facts. */
export const ties = ({ contacts }) =>
  Object.fromEntries(contacts.map(({ id, facts }) => [id, facts]));
