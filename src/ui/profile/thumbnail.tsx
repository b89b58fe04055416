import { useEffect, useRef, useState } from 'preact/hooks';
import type { CardFile } from '../../profile/card/card.ts';
import { fileContent } from '../../store/profile.ts';
import { Icon } from '../design/index.ts';
import { store } from '../state.ts';

const PIXELS = 160;

async function draw(id: string, canvas: HTMLCanvasElement): Promise<void> {
  const image = await createImageBitmap((await fileContent(store, id))!);
  const side = Math.min(image.width, image.height);
  const [left, top] = [(image.width - side) / 2, (image.height - side) / 2];
  canvas.getContext('2d')!.drawImage(image, left, top, side, side, 0, 0, PIXELS, PIXELS);
  image.close();
}

/** The middle of a picture. Any other file, or one that the browser cannot decode, gets an icon. */
export function Thumbnail({ file: { id, type } }: { file: CardFile }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isPicture, setPicture] = useState(type.startsWith('image/'));
  useEffect(() => {
    if (canvas.current) draw(id, canvas.current).catch(() => setPicture(false));
  }, [id]);
  return (
    <span class="profile-thumbnail" aria-hidden="true">
      {isPicture ? <canvas ref={canvas} width={PIXELS} height={PIXELS} /> : <Icon name="file" />}
    </span>
  );
}
