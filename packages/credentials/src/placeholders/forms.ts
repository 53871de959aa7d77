/** How a form starts, up to its closing brace or to the text nested in it. */
interface Form {
  kind: 'builtin' | 'variable' | 'secret' | 'file';
  head: RegExp;
}

const BUILTINS = ['userHome', 'workspaceFolder', 'workspaceFolderBasename', 'pathSeparator', '/'];

/** A variable's name, as a pattern. */
export const IDENTIFIER = '[A-Za-z_]\\w*';

// No head reads past the next brace, which keeps parsing linear.
const form = (kind: Form['kind'], head: string): Form => ({ kind, head: new RegExp(head, 'y') });
const END_OR_DEFAULT = '(?:(?=\\})|(?<hasDefault>:-))';

/** The forms with braces. The first one that matches wins. */
export const FORMS: readonly Form[] = [
  form('builtin', `\\$\\{(?<name>${BUILTINS.join('|')})${END_OR_DEFAULT}`),
  form('variable', `\\$\\{(?<name>${IDENTIFIER})${END_OR_DEFAULT}`),
  // Windows has variables such as ProgramFiles(x86).
  form('variable', `\\$\\{env:(?<name>[\\w().-]+)${END_OR_DEFAULT}`),
  form('variable', `\\{env:(?<name>${IDENTIFIER})${END_OR_DEFAULT}`),
  // Any name matches here, so that a bad one is reported and not sent on as if it were the secret.
  form('secret', `\\$\\{(?:secret|input):(?<name>[^{}]*?)${END_OR_DEFAULT}`),
  // `${file:0:3}` is a shell's substring.
  form('file', '\\$\\{file:(?![\\s}]|\\d+[:}])'),
  // A quote, a comma or a leading space marks an object in a script: {file: name}, {file:"a",line:1}.
  form('file', `\\{file:(?=\\{env:|[^\\s{}"',][^\\n{}"',]*[{}])`),
];
