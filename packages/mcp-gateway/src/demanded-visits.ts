import { demandedVisits } from '@toolyard/mcp-protocol';
import { errorInfo } from '@toolyard/toolkit';
import type { Method } from './request.js';

/**
 * For a stateless client, which has no error for "visit this address first". It is asked instead, and its retry
 * with the user's consent has the request made again.
 */
export function askingForVisits(method: Method): Method {
  return async (request) => {
    const { exchange, signal } = request;
    for (;;) {
      try {
        return await method(request);
      } catch (error) {
        const visits = demandedVisits(errorInfo(error).details);
        const answers = await Promise.all(
          visits.map((visit) => exchange.ask('elicitation/create', visit, signal)),
        );
        if (answers.length === 0 || answers.some((answer) => Object(answer).action !== 'accept')) throw error;
      }
    }
  };
}
