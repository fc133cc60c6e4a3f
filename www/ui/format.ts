const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const SIGNIFICANT = new Intl.NumberFormat('en', { maximumSignificantDigits: 5 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const PRECISE = new Intl.NumberFormat('en', {
  notation: 'compact',
  minimumSignificantDigits: 6,
  maximumSignificantDigits: 6,
});

type Maybe = number | null | undefined;

const orDash = (format: (value: number) => string) => (value: Maybe) => (value == null ? '–' : format(value));

/** 1,234,567 or 12.345 */
export const amount = orDash((value) => (Math.abs(value) >= 10_000 ? WHOLE : SIGNIFICANT).format(value));

/** 1.235M, for tight places. */
export const compact = orDash((value) => (Math.abs(value) >= 1e6 ? COMPACT.format(value) : amount(value)));

/** 12.3457M, for a column in which close values must differ. */
export const precise = orDash((value) => (Math.abs(value) >= 1e7 ? PRECISE.format(value) : amount(value)));

export const count = orDash((value) => WHOLE.format(value));

export const duration = orDash((seconds) =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`,
);

/** A share of 1 as a percentage, which shows as zero only if it is zero. */
export const percent = orDash((share) => {
  if (share > 0 && share < 0.0001) return '<0.01%';
  return `${(share * 100).toFixed(Math.abs(share) < 0.1 ? 2 : 1)}%`;
});

export const wholePercent = orDash((share) => `${Math.round(share * 100)}%`);

export const plural = (number: number, noun: string) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
