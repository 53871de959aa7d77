/** @typedef {{ passed: number, failed: number }} Count */

/** @typedef {() => Count | void | Promise<Count | void>} Check One that gives no count is one test. */

/**
 * Runs every check, also after one has failed, and adds up their counts. Whatever throws is one failure.
 * @param {() => Record<string, Check>} prepare Gives the checks, by title.
 * @param {(line: string) => void} [print]
 * @returns {Promise<Count>}
 */
export async function runChecks(prepare, print = console.log) {
  /** @type {[string, Count][]} */
  const results = [];
  const asFailure = (/** @type {unknown} */ error) => {
    print(error instanceof Error ? error.message : String(error));
    return { passed: 0, failed: 1 };
  };

  try {
    for (const [title, check] of Object.entries(prepare())) {
      print(`\n▸ ${title}`);
      const count = (await Promise.resolve().then(check).catch(asFailure)) ?? { passed: 1, failed: 0 };
      results.push([title, count.passed + count.failed > 0 ? count : asFailure('Nothing was run.')]);
    }
  } catch (error) {
    results.push(['Set-up', asFailure(error)]);
  }

  print('');
  const total = { passed: 0, failed: 0 };
  for (const [title, { passed, failed }] of results) {
    print(`${failed > 0 ? '✗' : '✓'} ${title} (${passed}/${passed + failed})`);
    total.passed += passed;
    total.failed += failed;
  }
  return total;
}
