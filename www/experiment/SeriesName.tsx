const PALETTE = 7;

/** A configuration's name, after the colour that the charts give it. Hollow stands for a dashed line. */
export function SeriesName({ index, name }: { index: number; name: string }) {
  const dashed = Math.floor(index / PALETTE) % 2 === 1;
  return <span class={`key series-${index % PALETTE}${dashed ? ' key--hollow' : ''}`}>{name}</span>;
}
