import { Dashboard } from '../src/ui/dashboard.tsx';
import { mount } from '../src/ui/mount.tsx';

void mount(Dashboard);
