import { ERAS, type Era, twinServer, Yard } from '@toolyard/testkit';
import { type Agent, type Answers, connectAgent } from '@toolyard/testkit/agents';

export const NOTE = 'note://today';

/** Each kind of client with each kind of server. */
export const PAIRS = ERAS.flatMap((client) => ERAS.map((upstream) => ({ client, upstream })));

/** A daemon with these servers, and the way to put agents on it. */
export async function daemonWith(servers: Record<string, object>, ...flags: string[]) {
  const yard = new Yard(servers);
  const served = await yard.serve(...flags);
  /** `door` is `stdio`, or a path of the daemon. */
  const connect = (era: Era, door: string, answers?: Answers): Promise<Agent> =>
    connectAgent(
      era,
      door === 'stdio' ? yard.launch('mcp', 'serve', ...flags) : { ...served, path: door },
      answers,
    );
  return { yard, served, connect };
}

/** A daemon whose one server, `twin`, is of this era. */
export function daemonWithTwin(era: Era, settings: object = {}) {
  return daemonWith({ twin: { ...twinServer(era), ...settings } });
}

/** A user who gives this name to any form, and remembers what was asked. */
export function userCalled(name: string): Answers & { asked: unknown[] } {
  const asked: unknown[] = [];
  return {
    asked,
    elicitation({ message }) {
      asked.push(message);
      return { action: 'accept', content: { name } };
    },
  };
}

/** The params of the notifications of one kind that an agent has had. */
export function heardBy({ heard }: Agent, method: string): unknown[] {
  return heard.filter((one) => one.method === `notifications/${method}`).map(({ params }) => params);
}
