import { setTimeout as sleep } from 'node:timers/promises';
import { fields, log } from '../call.js';
import { reply } from '../content.js';

/** @import { Call, Offer, Offers } from '../call.js' */

/** @type {Offer} */
const logging = {
  description: 'Logs three messages while it runs.',
  run: (_, call) => inSteps(call, (percent) => log(call, `${percent}% done`)),
};

/** @type {Offers} */
export const reportingTools = {
  test_tool_with_logging: logging,
  // Breaking off the stream is the HTTP server's part. A log message gives it cause to open one.
  test_reconnection: logging,
  test_tool_with_progress: {
    description: 'Reports its progress three times.',
    run: (_, call) =>
      inSteps(call, async (progress) => {
        const { progressToken } = fields(call.params._meta);
        if (progressToken === undefined) return;
        await call.channel.notify('notifications/progress', { progressToken, progress, total: 100 });
      }),
  },
};

/**
 * @param {Call} call
 * @param {(percent: number) => Promise<void>} report
 */
async function inSteps({ signal }, report) {
  for (const percent of [0, 50, 100]) {
    await report(percent);
    await sleep(50, undefined, { signal });
  }
  return reply('Done.');
}
