import type { Page } from '@playwright/test';
import { rowsOf, settled } from './plan-support.ts';
import { downloaded, expect } from './support.ts';

export interface Vehicle {
  capacity: number;
  perTrip: number;
  perDistance: number;
  mayRun?(kind: string, distance: number): boolean;
}

/** All that a costing needs besides the routes. */
export interface Terms {
  distance(from: string, to: string): number;
  vehicles: Vehicle[];
  hubCost(throughput: number): number;
  speed: number;
  sortTime: number;
  promise: number;
}

type Row = Record<string, string>;

export function recordsOf(text: string): Row[] {
  const [header = [], ...rows] = rowsOf(text);
  return rows.map((cells) => Object.fromEntries(header.map((name, place) => [name, cells[place] ?? ''])));
}

function cheapest(flow: number, [first, ...others]: Vehicle[], distance: number): number {
  if (flow <= 0) return 0;
  if (!first) return Infinity;
  const counts = Array.from({ length: Math.ceil(flow / first.capacity) + 1 }, (_, count) => count);
  const each = first.perTrip + first.perDistance * distance;
  return Math.min(...counts.map((count) => count * each + cheapest(flow - count * first.capacity, others, distance)));
}

/** Costs the design on the screen from its exported routes alone. */
export async function costedRoutes(page: Page, terms: Terms) {
  await settled(page);
  const routes = recordsOf(String(await downloaded(page, 'Export', 'Every pair’s route (CSV)')));
  const [links, throughput] = [new Map<string, number>(), new Map<string, number>()];
  const add = (sums: Map<string, number>, key: string, flow: number) => sums.set(key, (sums.get(key) ?? 0) + flow);
  let [all, late] = [0, 0];
  for (const route of routes) {
    const [flow, hubs] = [Number(route.flow), route.hubs?.split(' > ').filter(Boolean) ?? []];
    const stops = [route.origin ?? '', ...hubs, route.destination ?? ''];
    let hours = terms.sortTime * hubs.length;
    for (const [place, to] of stops.slice(1).entries()) {
      const from = stops[place] ?? '';
      const kind = hubs.length === 0 ? 'direct' : place === 0 || place === hubs.length ? 'feeder' : 'trunk';
      if (from !== to) add(links, [kind, from, to].join('|'), flow);
      hours += terms.distance(from, to) / terms.speed;
    }
    for (const hub of hubs) add(throughput, hub, flow);
    all += flow;
    if (hours > terms.promise) late += flow;
  }
  let total = [...throughput.values()].reduce((sum, flow) => sum + terms.hubCost(flow), 0);
  for (const [link, flow] of links) {
    const [kind = '', from = '', to = ''] = link.split('|');
    const distance = terms.distance(from, to);
    const able = terms.vehicles.filter((vehicle) => vehicle.mayRun?.(kind, distance) ?? true);
    total += cheapest(flow * (1 - 1e-9), able, distance);
  }
  return { total, flow: all, onTime: 1 - late / all, hubs: [...throughput.keys()] };
}

const figure = async (page: Page, testId: string) =>
  Number((await page.getByTestId(testId).innerText()).replace(/[^\d.]/g, ''));

/** Checks the figures on the screen against a costing of the routes, and returns that. */
export async function checkedAnswer(page: Page, terms: Terms) {
  const costed = await costedRoutes(page, terms);
  expect(Math.abs((await figure(page, 'total')) - costed.total)).toBeLessThan(0.51);
  expect(await figure(page, 'cost-per-unit')).toBeCloseTo(costed.total / costed.flow, 2);
  expect(Math.abs((await figure(page, 'figure-On time')) - 100 * costed.onTime)).toBeLessThan(0.11);
  return costed;
}
