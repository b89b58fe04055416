export const OWNER = 'https://pod.example/alex/profile/card#me';

export const VALUES = {
  name: [{ name: 'Alex "A." Sämple; jr, \\ the 1st' }],
  phone: [{ number: '+1-(617)-555-0102' }, { number: '555-0103' }],
  email: [{ email: 'a+b%c@example.org' }],
  address: [{ street: '1 Sample Lane; rear', city: 'Sampleton' }],
  position: [{ latitude: '38.83', longitude: '-77.11' }],
  birthday: [{ date: '1990-05-17' }],
  organization: [{ organization: 'Sample Works', role: 'Tester' }],
  interests: [{ topic: 'Cycling' }, { topic: 'Semantic Web' }],
  accounts: [{ page: 'https://github.com/alexsample' }],
};

export const VIDEO = {
  id: 'v1',
  title: 'Party',
  description: 'At the lake',
  type: 'video/mp4',
  size: 5,
  tags: ['private'],
};

export const PORTRAIT = {
  id: 'p1',
  title: 'Me',
  type: 'image/png',
  size: 5,
  tags: [],
  isPortrait: true,
};

export const CARD = { values: VALUES, files: [VIDEO, PORTRAIT] };
