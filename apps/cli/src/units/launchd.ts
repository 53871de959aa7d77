import { shellWord } from '@toolyard/toolkit';
import type { Manager } from './manager.js';

const LABEL = 'toolyard';

export const launchd: Manager = {
  file: `Library/LaunchAgents/${LABEL}.plist`,
  commands: (path) => [`launchctl bootstrap gui/$(id -u) ${shellWord(path)}`],
  render: ({ command, env, userHome, stopSeconds }) => `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
  <key>Label</key>${string(LABEL)}
  <key>ProgramArguments</key>
  <array>
${command.map((word) => `    ${string(word)}`).join('\n')}
  </array>
  <key>WorkingDirectory</key>${string(userHome)}
  <key>EnvironmentVariables</key>
  <dict>
${Object.entries(env)
  .map(([name, value]) => `    <key>${name}</key>${string(value)}`)
  .join('\n')}
  </dict>
  <key>RunAtLoad</key><true/>
  <key>KeepAlive</key><dict><key>SuccessfulExit</key><false/></dict>
  <key>ThrottleInterval</key><integer>2</integer>
  <key>ExitTimeOut</key><integer>${stopSeconds}</integer>
  <!-- Otherwise launchd slows the daemon, and all that it starts. -->
  <key>ProcessType</key><string>Interactive</string>
  <!-- Dev services outlive a crash or a restart of the daemon, which adopts them again. -->
  <key>AbandonProcessGroup</key><true/>
</dict>
</plist>
`,
};

function string(text: string): string {
  return `<string>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</string>`;
}
