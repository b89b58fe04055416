import { Store } from '../src/store/store.ts';
import { listen } from '../src/sync/background/listen.ts';
import { startWatching } from '../src/sync/watching.ts';

const store = Store.open();
listen(store);
startWatching(store);
