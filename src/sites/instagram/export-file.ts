/** Settings as Instagram's data download states them, with the two lists that settings take. */
import { readInstagramJson } from '../../people/files/formats/instagram.ts';
import { parseJson } from '../../people/files/json.ts';
import { TextFile } from '../../people/files/text-file.ts';
import { valuesIn, yesOrNo } from '../meta/export-labels.ts';
import type { ExportFields } from '../meta/export-labels.ts';
import type { Site, Values } from '../site.ts';

const FIELDS: ExportFields = {
  private: { labels: ['Private Account'], options: yesOrNo() },
  contact_upload: { labels: ['Contact Syncing'], options: yesOrNo() },
};

export const exportFile: Site['exportFile'] = {
  // Threads keeps files of the same names, about another account.
  path: /^(?!(.*\/)?threads\/)(.*\/)?(personal_information|instagram_profile_information|close_friends|hide_story_from)\.json$/,
  read(text, path) {
    const json = parseJson(text, path);
    return /close_friends|hide_story_from/.test(path) ? listIn(json, path) : valuesIn(json, FIELDS);
  },
};

function listIn(json: unknown, path: string): Values {
  const reading = readInstagramJson(json, new TextFile(path, new Uint8Array()));
  if (!reading) return {};
  const members = [...new Set(reading.contacts.map(({ id }) => id))].toSorted();
  const [list] = reading.subject.lists;
  if (list === 'instagram:story_hidden') {
    return { stories: members.length > 0 ? { option: 'hidden', members } : { option: 'unhidden' } };
  }
  if (list !== 'instagram:close_friend') return {};
  // An entry that could not be read may be somebody who gets in.
  const isWhole = reading.skipped.every(({ reason }) => reason.code === 'file_skip_deleted');
  return { close_friends: isWhole ? { option: 'list', members } : { option: 'list' } };
}
