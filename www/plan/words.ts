import { amount, compact, count, percent } from '../ui/format.ts';
import type { Change, Labels, Place } from '../wasm/hubwright.js';

const MOST_NAMES = 6;
const MINUS = '−';

export const COST_PARTS = [
  ['fixed', 'Fixed'],
  ['collection', 'Collection'],
  ['transfer', 'Transfer'],
  ['distribution', 'Distribution'],
] as const;

const withUnit = (text: string, unit: string) => (unit ? `${text} ${unit}` : text);

/** A sign such as $ stands before its amount, and a word such as USD after it. */
function priced(value: number, { currency }: Labels, format: (value: number) => string): string {
  if (!Number.isFinite(value)) return 'no route';
  return /^\p{Lu}{0,2}\p{Sc}$/u.test(currency) ? currency + format(value) : withUnit(format(value), currency);
}

export const money = (value: number, labels: Labels) => priced(value, labels, amount);

export const shortMoney = (value: number, labels: Labels) => priced(value, labels, compact);

export const signedMoney = (value: number, labels: Labels) =>
  (value < 0 ? MINUS : '+') + shortMoney(Math.abs(value), labels);

export const signedPercent = (share: number) => (share < 0 ? MINUS : '+') + percent(Math.abs(share));

export const distance = (value: number, labels: Labels) =>
  Number.isFinite(value)
    ? withUnit(value >= 100 ? count(value) : amount(+value.toPrecision(3)), labels.distance)
    : 'no leg';

export const flow = (value: number, labels: Labels) => withUnit(amount(value), labels.flow);

/** A column's title, with its unit. */
export const titled = (title: string, unit: string) => (unit ? `${title} (${unit})` : title);

export function names(places: Place[]): string {
  const shown = places.length > MOST_NAMES + 1 ? places.slice(0, MOST_NAMES) : places;
  const text = shown.map((place) => place.name).join(', ');
  return shown === places ? text : `${text} and ${count(places.length - shown.length)} more`;
}

export function hubChanges({ opened, closed }: Change): string {
  if (opened.length > 0 && closed.length > 0) return `${names(opened)} in place of ${names(closed)}`;
  if (opened.length > 0) return `Also ${names(opened)}`;
  return closed.length > 0 ? `Without ${names(closed)}` : 'The same hubs';
}
