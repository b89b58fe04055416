/** Sample exports, written for these tests in the shapes that the sites are reported to use. */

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
