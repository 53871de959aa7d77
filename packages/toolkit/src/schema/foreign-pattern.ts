const MAX_TEXT = 128;
const MAX_REPEATS = 3;

/**
 * A regular expression engine for other people's schemas. Their patterns may be in another language's
 * syntax, or take exponential time, so it tests only what is quick and means the same everywhere. For the
 * rest it throws, which leaves that call to its server's own check.
 */
export const foreignPattern = Object.assign(
  (pattern: string) => {
    const expression = compileIfPlain(pattern);
    return {
      test(text: string): boolean {
        if (!expression || text.length > MAX_TEXT || /[^ -~]/.test(text))
          throw new Error('left to the server');
        return expression.test(text);
      },
      // Ajv tells patterns apart by this.
      toString: () => pattern,
    };
  },
  { code: 'foreignPattern' },
);

function compileIfPlain(pattern: string): RegExp | undefined {
  const operators = pattern.replace(/\\./g, 'x').replace(/\[[^\]]*\]/g, 'x');
  const choices = operators.match(/[*+?|]|\{\d*,/g)?.length ?? 0;
  if (choices > MAX_REPEATS || /\)[*+{]/.test(operators)) return undefined;
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return undefined;
  }
}
