import { Store } from '../src/store/store.ts';
import { listenToApps } from '../src/sync/apps/listen.ts';
import { listen } from '../src/sync/background/listen.ts';
import { startWatching } from '../src/sync/watching.ts';

const store = Store.open();
listen(store);
startWatching(store);
listenToApps(store);
