import { useEffect, useState } from 'preact/hooks';
import { Icon } from '../../design/index.ts';
import { t } from '../../i18n.ts';

/** Takes files that are dropped anywhere on the page. The import button does the same by keyboard. */
export function DropTarget({ onFiles }: { onFiles(files: File[]): void }) {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function listen(
      type: 'dragover' | 'dragleave' | 'drop',
      react: (event: DragEvent) => void,
    ): void {
      function onDrag(event: DragEvent): void {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react(event);
      }
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    listen('dragover', () => setOver(true));
    listen('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    listen('drop', ({ dataTransfer }) => {
      setOver(false);
      onFiles([...dataTransfer!.files]);
    });
    return () => listening.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div class="people-drop" aria-hidden="true">
      <Icon name="upload" />
      {t('people_drop')}
    </div>
  );
}
