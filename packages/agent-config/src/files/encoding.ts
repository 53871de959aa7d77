import { ConfigError } from '../config-error.js';
import { positionAt } from '../json/position.js';

/** The encodings that editors and PowerShell save config files in. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** Decodes a file, keeping any byte-order mark, so that `encode` gives exactly the same bytes back. */
export function decode(bytes: Buffer, file: string): { text: string; encoding: Encoding } {
  const encoding = detectEncoding(bytes, file);
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const text = decoder.decode(bytes);
  const again = encode(text, encoding);
  if (again.equals(bytes)) return { text, encoding };

  const firstLoss = again.findIndex((byte, index) => byte !== bytes[index]);
  const intact = decoder.decode(bytes.subarray(0, firstLoss), { stream: true });
  throw new ConfigError('invalid_config', {
    problem: `this is not valid ${encoding.toUpperCase()}`,
    hint: `${SAVE_AS_UTF8} It may be in a legacy code page, such as Windows-1252, or be cut short.`,
    file,
    ...positionAt(intact, intact.length),
  });
}

/** The bytes of a text. */
export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16le' ? bytes : bytes.swap16();
}

// JSON starts with an ASCII character, so the zero bytes give an encoding away even with no mark.
function detectEncoding(bytes: Buffer, file: string): Encoding {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(start)) {
    throw new ConfigError('invalid_config', { problem: 'UTF-32 is not supported', hint: SAVE_AS_UTF8, file });
  }
  if (/^(fffe|(?!00)..00)/.test(start)) return 'utf-16le';
  return /^(feff|00(?!00)..)/.test(start) ? 'utf-16be' : 'utf-8';
}
