import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';

/** For long content, which is drawn only while it is open. */
export function Disclosure({
  summary,
  children,
}: {
  summary: string;
  children: ComponentChildren;
}) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="disclosure small" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}
