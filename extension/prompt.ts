import { PromptWindow } from '../src/ui/apps/prompt-window.tsx';
import { mount } from '../src/ui/mount.tsx';

void mount(PromptWindow);
