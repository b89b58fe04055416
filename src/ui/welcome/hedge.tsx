const GATE = 500;

/** Bushes from the gate outwards on both sides, in sizes that only look random. */
function bushes(gap: number, spacing: number, top: number) {
  return [-1, 1].flatMap((side) =>
    Array.from({ length: Math.ceil(GATE / spacing) }, (_, at) => {
      const sway = Math.sin(at * 2.4 + side + top);
      return { cx: GATE + side * (gap + at * spacing), cy: top + 50 + sway * 9, r: 46 + sway * 3 };
    }),
  );
}

/** A hedgerow with a gate in it. Decoration only. */
export function Hedge() {
  const near = bushes(84, 58, 90);
  return (
    <svg
      class="hedge"
      viewBox="0 0 1000 160"
      preserveAspectRatio="xMidYMax slice"
      aria-hidden="true"
    >
      <circle cx="640" cy="52" r="26" fill="#efc766" />
      <g fill="#86bd85">
        {bushes(112, 66, 58).map((bush) => (
          <circle key={bush.cx} {...bush} />
        ))}
      </g>
      <path
        d="M462 160v-56M538 160v-56M462 118h76M462 134h76M462 150h76l-76-32"
        fill="none"
        stroke="#b98a56"
        stroke-width="5"
        stroke-linecap="round"
        stroke-linejoin="round"
      />
      <g fill="#3f7f52">
        <path d="M0 128h450v32H0zM550 128h450v32H550z" />
        {near.map((bush) => (
          <circle key={bush.cx} {...bush} />
        ))}
      </g>
      <g fill="#f0a07c">
        {near.map(({ cx, cy }, at) => (
          <circle key={cx} cx={cx + 9} cy={cy - 26 + (at % 3) * 12} r="3" />
        ))}
      </g>
    </svg>
  );
}
