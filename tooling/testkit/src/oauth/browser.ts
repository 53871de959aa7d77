export interface BrowserOptions {
  /** The default is `alice`. */
  user?: string;
  /** With false, the redirect back to the client is not followed, as if the browser were on another machine. */
  follow?: boolean;
}

/** Plays a user's browser through the issuer's login and consent. Gives the address that it is sent back to. */
export async function signInAs(authorizeUrl: string, options: BrowserOptions = {}): Promise<string> {
  const { url, page } = await browse(authorizeUrl, { login: options.user ?? 'alice' });
  if (page !== undefined) throw new Error(`the sign-in stopped at ${url}: ${page}`);
  if (options.follow ?? true) await (await fetch(url)).text();
  return url;
}

/** Plays a user who enters a device code and approves it. */
export async function approveDevice(
  { verificationUri, userCode }: { verificationUri: string; userCode: string },
  options: Pick<BrowserOptions, 'user'> = {},
): Promise<void> {
  const { url, page } = await browse(verificationUri, {
    login: options.user ?? 'alice',
    user_code: userCode,
  });
  if (page !== 'approved') throw new Error(`the approval stopped at ${url}: ${page}`);
}

/** Follows redirects and submits forms, up to a page with no form or an address on another origin. */
async function browse(start: string, typed: Record<string, string>): Promise<{ url: string; page?: string }> {
  const cookies = new Map<string, string>();
  let url = start;
  let body: URLSearchParams | undefined;

  for (let step = 0; step < 20; step++) {
    if (new URL(url).origin !== new URL(start).origin) return { url };
    const headers = { cookie: [...cookies.values()].join('; ') };
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const [pair = ''] of response.headers.getSetCookie().map((cookie) => cookie.split(';'))) {
      cookies.set(pair.slice(0, pair.indexOf('=')), pair);
    }
    const page = await response.text();
    const location = response.headers.get('location');
    const next = location ?? /<form[^>]* action="([^"]*)"/.exec(page)?.[1];
    if (next === undefined) return { url, page };
    url = new URL(next, url).href;
    body = location ? undefined : fillIn(page, typed);
  }
  throw new Error(`the browser is going in circles at ${url}`);
}

function fillIn(page: string, typed: Record<string, string>): URLSearchParams {
  const form = new URLSearchParams();
  for (const [input, name = ''] of page.matchAll(/<input[^>]*\sname="([^"]*)"[^>]*>/g)) {
    form.set(name, typed[name] ?? /\svalue="([^"]*)"/.exec(input)?.[1] ?? 'anything');
  }
  return form;
}
