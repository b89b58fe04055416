import { Store } from '../src/store/store.ts';
import { listen } from '../src/sync/background/listen.ts';

const store = Store.open();
listen(store);
