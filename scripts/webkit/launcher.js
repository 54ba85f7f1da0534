// Runs the browser tests in WebKitGTK, through its WebDriver. It needs a display: start it under `xvfb-run`.
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePorts } from '../serve.js';
import { createPage } from './page.js';

const START_ATTEMPTS = 100;
const START_INTERVAL_MS = 100;

/** A launcher for Web Test Runner. It has one window, so it runs one file at a time. */
export class WebKitLauncher {
  name = 'WebKit';
  /** The runner's commands for input know only some kinds of launcher, so this one offers pages like Puppeteer's. */
  type = 'puppeteer';
  concurrency = 1;
  #driver;
  #origin;
  #sessionPath;
  /** The id of the test session that the window shows. */
  #activeId;

  constructor(driverPath) {
    this.driverPath = driverPath;
  }

  async initialize() {
    const [port] = await freePorts(1);
    this.#origin = `http://127.0.0.1:${port}`;
    // In the locale C, WebKit writes numbers without separators.
    const env = { ...process.env, LC_ALL: 'en_US.UTF-8' };
    this.#driver = spawn(this.driverPath, [`--port=${port}`, '--host=127.0.0.1'], { env, stdio: 'ignore' });
    await this.#waitForDriver();
    const { sessionId } = await this.#request('POST', '/session', { capabilities: {} });
    this.#sessionPath = `/session/${sessionId}`;
  }

  async #waitForDriver() {
    for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
      const status = await this.#request('GET', '/status').catch(() => undefined);
      if (status) return;
      await sleep(START_INTERVAL_MS);
    }
    throw new Error(`${this.driverPath} did not start.`);
  }

  async #request(method, path, body) {
    const response = await fetch(this.#origin + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  /** Sends a WebDriver command to the browser. Without a body, it is a `GET`. */
  command(path, body) {
    return this.#request(body ? 'POST' : 'GET', this.#sessionPath + path, body);
  }

  async startSession(id, url) {
    this.#activeId = id;
    await this.command('/url', { url });
  }

  getPage() {
    return createPage(this);
  }

  isActive(id) {
    return id === this.#activeId;
  }

  getBrowserUrl() {
    return this.command('/url');
  }

  async stopSession() {
    this.#activeId = undefined;
    await this.command('/url', { url: 'about:blank' });
    return {};
  }

  async stop() {
    if (this.#sessionPath) await this.#request('DELETE', this.#sessionPath).catch(() => {});
    this.#driver?.kill();
  }
}
