const RING = 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18';

/** Strokes on a 24 by 24 grid. */
const PATHS = {
  alert: 'M12 4 2.8 19.5h18.4zM12 10v4.5M12 17v.1',
  arrow: 'M5 12h14M13 6l6 6-6 6',
  back: 'M19 12H5M11 6l-6 6 6 6',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  check_circle: `${RING}M8 12.5l2.8 2.8L16 9.5`,
  chevron_down: 'M6 9l6 6 6-6',
  chevron_right: 'M9 6l6 6-6 6',
  clock: `${RING}M12 7v5l3.5 2`,
  close: 'M6 6l12 12M18 6 6 18',
  download: 'M12 4v11M7 10.5l5 5 5-5M5 20h14',
  edit: 'M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5',
  external: 'M14 4h6v6M20 4l-9 9M18 14v6H4V6h6',
  eye: 'M2.5 12C5 7.5 8.2 5.5 12 5.5s7 2 9.5 6.5c-2.5 4.5-5.7 6.5-9.5 6.5s-7-2-9.5-6.5M12 9.2a2.8 2.8 0 1 0 0 5.6a2.8 2.8 0 0 0 0-5.6',
  file: 'M6 3h8l5 5v13H6zM14 3v5h5',
  globe: `${RING}M3 12h18M12 3c-5 5-5 13 0 18M12 3c5 5 5 13 0 18`,
  info: `${RING}M12 11v5.5M12 7.7v.1`,
  link: 'M9.5 14.5l5-5M11 7l1.5-1.5a4.2 4.2 0 0 1 6 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 0 1-6-6L7 11',
  lock: 'M5 11h14v9.5H5zM8 11V7.5a4 4 0 0 1 8 0V11',
  minus: 'M6 12h12',
  minus_circle: `${RING}M8.5 12h7`,
  people:
    'M9 4.5a3.5 3.5 0 1 0 0 7a3.5 3.5 0 0 0 0-7M2.5 20c0-7 13-7 13 0M16 4.8a3.4 3.4 0 0 1 0 6.4M18 14.8c2.2.8 3.5 2.5 3.5 5.2',
  person: 'M12 4a4 4 0 1 0 0 8a4 4 0 0 0 0-8M4.5 20.5c0-7 15-7 15 0',
  plus: 'M12 5v14M5 12h14',
  question: `${RING}M9.5 9.7a2.5 2.5 0 1 1 3.8 2.1c-.9.6-1.3 1-1.3 2M12 16.6v.1`,
  review: 'M4 7l2 2 3.5-4M4 17l2 2 3.5-4M13 7h7M13 17h7',
  rules: 'M5 6h14M5 12h14M5 18h8',
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M15.5 15.5 20 20',
  settings:
    'M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 1 0 0 4a2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4a2 2 0 0 0 0-4',
  shield: 'M12 3 4.5 6v6c0 4.5 3 7.5 7.5 9 4.5-1.5 7.5-4.5 7.5-9V6z',
  sync: 'M19.5 10a7.7 7.7 0 0 0-14-2.5M5 3.5V8h4.5M4.5 14a7.7 7.7 0 0 0 14 2.5M19 20.5V16h-4.5',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  undo: 'M8 5 4 9l4 4M4 9h10.5a5 5 0 0 1 0 10H9',
  upload: 'M12 16V5M7 9.5l5-5 5 5M5 20h14',
};

export type IconName = keyof typeof PATHS;

/** Decoration only: a word always stands beside it, or a label on its button. */
export function Icon({ name }: { name: IconName }) {
  return (
    <svg
      class="icon"
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      stroke-width="1.8"
      stroke-linecap="round"
      stroke-linejoin="round"
      aria-hidden="true"
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
