import type { Page } from '@playwright/test';
import { button, expect, expectLanes, lane, test } from './support.ts';

const FRAMES = 600;

/** The time that 95% of frames stay within, in milliseconds. */
function slowFrame(page: Page): Promise<number> {
  return page.evaluate(async (frames) => {
    const nextFrame = () => new Promise<number>(requestAnimationFrame);
    const lengths: number[] = [];
    for (let last = await nextFrame(); lengths.length < frames; ) {
      const now = await nextFrame();
      lengths.push(now - last);
      last = now;
    }
    return lengths.sort((a, b) => a - b)[Math.floor(frames * 0.95)] ?? Number.NaN;
  }, FRAMES);
}

/** The frames between a click on Pause and the lanes' answer. */
function framesToPause(page: Page): Promise<number> {
  return button(page, 'Pause').evaluate(async (pause: HTMLElement) => {
    pause.click();
    let frames = 0;
    for (; document.querySelector('[data-state="running"]'); frames++) await new Promise(requestAnimationFrame);
    return frames;
  });
}

/** Starts a clock of the main thread's processor time, in milliseconds, which other programs do not disturb. */
async function threadClock(page: Page): Promise<() => Promise<number>> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
  };
}

for (const size of [300, 2000]) {
  test(`frames while three lanes race on ${size} nodes`, async ({ page }) => {
    await page.goto(`?sample=generated&size=${size}&hubs=20&generations=1000000`);
    await expect(lane(page, 'sga')).toHaveAttribute('data-objective', /\d/);
    const clock = await threadClock(page);
    const before = await clock();
    const racing = await slowFrame(page);
    const work = ((await clock()) - before) / FRAMES;
    const pause = await framesToPause(page);
    await expectLanes(page, 'state', 'paused');
    const idle = await slowFrame(page);
    console.table({
      nodes: size,
      racing,
      idle,
      ratio: racing / idle,
      'work per frame': work,
      'frames to pause': pause,
    });
  });
}
