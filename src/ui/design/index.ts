/** The design system. base.css has the layout classes, tokens.css the colours and measures. */
import './styles.ts';

export { Avatar } from './avatar.tsx';
export { Badge, VERDICT_LOOKS, VerdictMark, type Tone } from './badge.tsx';
export { Button, FileButton, IconButton, LinkButton } from './button.tsx';
export { Card, Notice, Page } from './card.tsx';
export { Dialog } from './dialog.tsx';
export { Disclosure } from './disclosure.tsx';
export { download } from './download.ts';
export { Empty, ErrorState, Loading } from './empty.tsx';
export { Checkbox, SelectField, Switch, TextField } from './field.tsx';
export { Icon, type IconName } from './icon.tsx';
export { Progress } from './progress.tsx';
export { Tabs } from './tabs.tsx';
export { toast, Toasts } from './toast.tsx';
export { VirtualList } from './virtual-list.tsx';
