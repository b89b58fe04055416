/** Without a total it shows only that work goes on. */
export function Progress({
  label,
  done = 0,
  total,
}: {
  label: string;
  done?: number;
  total?: number;
}) {
  return (
    <label class="progress stack tight">
      <span class="small muted">{label}</span>
      {total ? <progress key="known" value={done} max={total} /> : <progress key="open" />}
    </label>
  );
}
