function initialsOf(name: string): string {
  const letters = name.split(/\s+/).flatMap((word) => word.match(/[\p{L}\p{N}]\p{M}*/u) ?? []);
  return [letters[0] ?? '?', letters.slice(1).at(-1) ?? ''].join('').toUpperCase();
}

function hueOf(name: string): number {
  return [...name].reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 7);
}

/** Initials only: loading a picture would tell its site who is looking. Sites are `square`. */
export function Avatar({
  name,
  small,
  square,
}: {
  name: string;
  small?: boolean;
  square?: boolean;
}) {
  return (
    <span
      class={`avatar${small ? ' small' : ''}${square ? ' square' : ''}`}
      style={{ '--hue': hueOf(name) }}
      aria-hidden="true"
    >
      {square ? name.slice(0, 2) : initialsOf(name)}
    </span>
  );
}
