import { amount, compact, count, percent, plural } from '../ui/format.ts';
import type { Change, Extra, Place, UnitLabels } from '../wasm/hubwright.js';

const MOST_NAMES = 6;
const MINUS = '−';
const CENTS = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export const COST_PARTS = [
  ['fixed', 'Fixed'],
  ['collection', 'Collection'],
  ['transfer', 'Transfer'],
  ['distribution', 'Distribution'],
] as const;

const withUnit = (text: string, unit: string) => (unit ? `${text} ${unit}` : text);

/** A sign such as $ stands before its amount, and a word such as USD after it. */
function priced(value: number, { currency }: UnitLabels, format: (value: number) => string): string {
  if (!Number.isFinite(value)) return 'no route';
  const showsCents = currency && value >= 1 && value < 10_000 && !Number.isInteger(value);
  const text = showsCents ? CENTS.format(value) : format(value);
  return /^\p{Lu}{0,2}\p{Sc}$/u.test(currency) ? currency + text : withUnit(text, currency);
}

export const money = (value: number, labels: UnitLabels) => priced(value, labels, amount);

export const shortMoney = (value: number, labels: UnitLabels) => priced(value, labels, compact);

export const signedMoney = (value: number, labels: UnitLabels) =>
  (value < 0 ? MINUS : '+') + shortMoney(Math.abs(value), labels);

export function signedPercent(share: number): string {
  const size = percent(Math.abs(share));
  return size.startsWith('<') ? size : (share < 0 ? MINUS : '+') + size;
}

/** The change in the objective comes first, because that is what designs are ranked by. */
export function extraPrice({ ranked_by, objective, cost, share }: Extra, labels: UnitLabels): string {
  const price = signedMoney(cost, labels) + (share === undefined ? '' : ` (${signedPercent(share)})`);
  if (ranked_by === 'total-cost') return price;
  if (ranked_by === 'fixed-cost') return `${signedMoney(objective, labels)} fixed, cost ${price}`;
  return `${objective < 0 ? MINUS : '+'}${plural(Math.abs(objective), 'hub')}, cost ${price}`;
}

export const distance = (value: number, labels: UnitLabels) =>
  Number.isFinite(value)
    ? withUnit(value >= 100 ? count(value) : amount(+value.toPrecision(3)), labels.distance)
    : 'no leg';

export const flow = (value: number, labels: UnitLabels) => withUnit(amount(value), labels.flow);

/** A column's title, with its unit. */
export const titled = (title: string, unit: string) => (unit ? `${title} (${unit})` : title);

/** Places that share a name, such as two airports of one city, are told apart by their ids. */
export function names(places: Place[], among = places): string {
  const isShared = ({ id, name }: Place) => among.some((other) => other.name === name && other.id !== id);
  const shown = places.length > MOST_NAMES + 1 ? places.slice(0, MOST_NAMES) : places;
  const text = shown.map((place) => (isShared(place) ? `${place.name} (${place.id})` : place.name)).join(', ');
  return shown === places ? text : `${text} and ${count(places.length - shown.length)} more`;
}

export function hubChanges({ opened, closed }: Change): string {
  const all = [...opened, ...closed];
  if (opened.length > 0 && closed.length > 0) return `${names(opened, all)} in place of ${names(closed, all)}`;
  if (opened.length > 0) return `Also ${names(opened)}`;
  return closed.length > 0 ? `Without ${names(closed)}` : 'The same hubs';
}
