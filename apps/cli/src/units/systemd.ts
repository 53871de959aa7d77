import { ToolError } from '@toolyard/toolkit';
import type { Manager } from './manager.js';

export const systemd: Manager = {
  file: '.config/systemd/user/toolyard.service',
  commands: () => ['systemctl --user daemon-reload', 'systemctl --user enable --now toolyard.service'],
  render({ command: [program = '', ...args], env, stopSeconds }) {
    if (/["'\\]/.test(program)) {
      throw new ToolError(
        'invalid_option',
        `systemd runs no program with a quote or backslash in its path: ${program}`,
        {
          hint: 'Run this command with a copy of Node that lies elsewhere.',
        },
      );
    }
    // Variables are expanded in a command's arguments, and nowhere else.
    const words = [program, ...args.map((word) => word.replaceAll('$', () => '$$'))];
    return `[Unit]
Description=Toolyard

[Service]
Type=exec
ExecStart=${words.map(quote).join(' ')}
WorkingDirectory=%h
${Object.entries(env)
  .map(([name, value]) => `Environment=${quote(`${name}=${value}`)}`)
  .join('\n')}
Restart=on-failure
RestartSec=1
TimeoutStopSec=${stopSeconds}
# Dev services outlive a crash or a restart of the daemon, which adopts them again.
KillMode=process
OOMPolicy=continue

[Install]
WantedBy=default.target
`;
  },
};

function quote(word: string): string {
  const text = word.replaceAll('%', '%%');
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
}
