import { currentRoute, Dashboard } from '../src/ui/dashboard.tsx';
import { mount } from '../src/ui/mount.tsx';

void mount(Dashboard);
// The first page's code comes while the store is read. The dashboard shows a failure to load it.
currentRoute()
  .load()
  .catch(() => {});
