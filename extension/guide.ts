import { Guide } from '../src/ui/guide/guide.tsx';
import { mount } from '../src/ui/mount.tsx';

void mount(Guide);
