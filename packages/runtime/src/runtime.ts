import { join } from 'node:path';
import { Redactor, type SecretStore } from '@toolyard/credentials';
import type { RegistryOptions } from '@toolyard/toolkit';
import { Pool } from '@toolyard/toolkit-mcp';
import { type NoticedBackend, toBackend } from './backend.js';
import { type Config, readConfig } from './config.js';
import { type Environment, resolveHome } from './contract/home.js';
import { VERSION } from './contract/version.js';
import { Project } from './project.js';
import { projectRoot, realFolder } from './project-root.js';
import { Recorder } from './recorder.js';
import { Session, type SessionOptions } from './session.js';
import { Watched } from './watched.js';

/** How often files are looked at for the sake of clients and servers that are not being used. */
const POLL_MS = 500;

/** Where a runtime keeps its files, and whom it tells of trouble. */
export interface RuntimeOptions {
  home?: string | undefined;
  env?: Environment | undefined;
  /** Takes what goes wrong outside any call. The default prints it. */
  warn?: ((message: string) => void) | undefined;
  /** Is told as each call begins, in any session. */
  observe?: RegistryOptions['observe'];
}

/** Toolyard over one home folder. It starts nothing, and writes nothing, until it is used. */
export class Runtime {
  readonly home: string;
  readonly env: Environment;
  readonly info = { name: 'toolyard', version: VERSION };
  readonly redactor = new Redactor();
  readonly pool = new Pool(this);
  readonly recorder: Recorder;
  readonly observe: RegistryOptions['observe'];
  readonly #config: Watched<{ error?: unknown }>;
  readonly #projects = new Map<string, Project>();
  readonly #sessions = new Set<Session>();
  readonly #timer: NodeJS.Timeout;
  #lastGoodConfig: Config | undefined;

  constructor({ home, env = process.env, warn = console.warn, observe }: RuntimeOptions = {}) {
    this.home = resolveHome(home, env);
    this.env = env;
    this.observe = observe;
    this.recorder = new Recorder(this.home, warn);
    this.#config = new Watched([join(this.home, 'config.json')], () => {
      try {
        this.#lastGoodConfig = readConfig(this.home, env);
        return {};
      } catch (error) {
        return { error };
      }
    });
    this.#timer = setInterval(() => this.#poll().catch((error) => warn(String(error))), POLL_MS).unref();
  }

  open(options: SessionOptions): Session {
    const cwd = realFolder(options.cwd);
    const root = projectRoot(cwd);
    const project = this.#projects.get(root) ?? new Project(this.home, root, () => this.#checkConfig());
    this.#projects.set(root, project);
    const session = new Session(this, project, { ...options, cwd });
    this.#sessions.add(session);
    return session;
  }

  /** A session for whatever comes over MCP, which is an agent whatever its token. */
  openBackend(options: Omit<SessionOptions, 'role'>): NoticedBackend {
    const session = this.open({ ...options, role: 'agent', write: options.write ?? 'deny' });
    try {
      return toBackend(session, options);
    } catch (error) {
      this.forget(session);
      throw error;
    }
  }

  forget(session: Session): void {
    this.#sessions.delete(session);
  }

  /** The home's settings as they last made sense. It throws if they never have. */
  config(): Config {
    const { error } = this.#config.current();
    if (!this.#lastGoodConfig) throw error;
    return this.#lastGoodConfig;
  }

  configIfReadable(): Config | undefined {
    this.#config.current();
    return this.#lastGoodConfig;
  }

  secrets(): SecretStore {
    return this.config().store;
  }

  /** Reads every file again at once, after a change of our own. */
  reload(): Promise<void> {
    this.#config.invalidate();
    for (const project of this.#projects.values()) project.invalidate();
    return this.#poll();
  }

  /** Stops every upstream, and writes the last records. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all([this.pool.close(), this.recorder.close()]);
    // Stopping the upstreams ends the calls that were still running.
    await new Promise(setImmediate);
    await this.recorder.close();
  }

  #checkConfig(): void {
    this.#config.invalidate();
    const { error } = this.#config.current();
    if (error) throw error;
  }

  async #poll(): Promise<void> {
    await this.pool.reconcile();
    for (const session of this.#sessions) session.view.poll();
  }
}
