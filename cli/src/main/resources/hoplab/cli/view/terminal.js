import { element } from "hoplab/dom.js";
import { fontFamily } from "hoplab/text-width.js";

const POLL_MILLIS = 80;
const SCROLLBAR = 16;
const CSI = "\x1b[";
const THEME = {
  background: "#10151d",
  foreground: "#e3e9f2",
  cursor: "#74aaff",
  red: "#ff8b8b",
  selection: "#74aaff66",
};

/** A node's text must not steer the terminal. @param {string} text */
const printable = (text) => text.replaceAll("\t", "    ").replace(/\p{Cc}/gu, "?");

/**
 * One node's command line. The server edits the line and runs it, as the console in a node does, and this draws it.
 */
export class NodeTerminal {
  box = element("div", { class: "terminal-box" });
  #terminal = new Terminal({
    // Its text is then in the page, where a search or a screen reader finds it.
    rendererType: "dom",
    fontFamily: fontFamily(true),
    fontSize: 13,
    scrollback: 20_000,
    theme: THEME,
  });
  #keys = "";
  #lines = 0;
  /** The line that is being typed, as last drawn, and how many of its rows lie above the cursor. */
  #input = "";
  #rowsAbove = 0;
  #running = false;
  #closed = false;
  /** Whether the server has refused its last request. */
  failed = false;

  /**
   * @param {string} node @param {Server} server @param {HTMLElement} parent
   * @param {{entered: () => void, answered: () => void, configuring: (node: string) => void, ended: () => void, left: () => void}} events
   */
  constructor(node, server, parent, events) {
    this.node = node;
    this.server = server;
    this.events = events;
    this.box.dataset.terminal = node;
    parent.append(this.box);
    const screen = this.box.appendChild(element("div", { class: "screen" }));
    this.#terminal.open(screen);
    this.#terminal.textarea?.setAttribute("aria-label", `The terminal of ${node}. Escape leaves it.`);
    this.#terminal.attachCustomKeyEventHandler((event) => this.#takes(event));
    this.#terminal.onData((keys) => this.#type(keys));
    this.resizing = new ResizeObserver(() => this.#fit(screen));
    this.resizing.observe(screen);
    this.#fit(screen);
    this.id = server.openTerminal(node);
    this.#exchange();
  }

  focus() {
    this.#terminal.focus();
  }

  close() {
    this.#closed = true;
    this.id.then((id) => this.server.closeTerminal(id)).catch(() => {});
    this.resizing.disconnect();
    this.#terminal.dispose();
    this.box.remove();
  }

  /** Copy and paste are the browser's. Tab completes, so Escape is the keyboard's way out. @param {KeyboardEvent} event */
  #takes(event) {
    if (event.key === "Escape") {
      event.stopPropagation();
      if (event.type === "keydown") this.events.left();
      return false;
    }
    const key = event.ctrlKey && !event.altKey ? event.key.toLowerCase() : "";
    return key !== "v" && !(key === "c" && this.#terminal.hasSelection());
  }

  /** @param {string} keys */
  #type(keys) {
    if (keys === "\f") return this.#terminal.clear();
    if (keys.includes("\r")) this.events.entered();
    this.#keys += keys;
    this.#exchange();
  }

  /** One request at a time, so that the keys keep their order. */
  async #exchange() {
    if (this.#running) return;
    this.#running = true;
    try {
      for (let more = true; !this.#closed && (more || this.#keys); ) {
        const id = await this.id;
        const keys = this.#keys;
        this.#keys = "";
        const update = await this.server.type(id, keys, this.#lines);
        if (this.#closed) return;
        if (update.ended) return this.events.ended();
        this.failed = false;
        this.#show(update);
        more = update.busy || update.debugging;
        if (more && !this.#keys) await new Promise((resume) => setTimeout(resume, POLL_MILLIS));
      }
    } catch (error) {
      this.failed = true;
      this.#keys = "";
      const lines = [`error: ${error instanceof Error ? error.message : error}`];
      if (!this.#closed)
        this.#show({ lines, next: this.#lines, before: "", after: "", busy: true, debugging: false, ended: false });
    } finally {
      this.#running = false;
    }
  }

  /** @param {TerminalUpdate} update */
  #show({ lines, next, before, after, busy }) {
    const input = busy ? "" : `${before}\n${after}`;
    if (lines.length === 0 && input === this.#input) return;
    const up = (/** @type {number} */ rows) => (rows > 0 ? `${CSI}${rows}A` : "");
    const output = lines.map((line) =>
      line.startsWith("error:") ? `${CSI}31m${printable(line)}${CSI}m` : printable(line),
    );
    let text = `\r${up(this.#rowsAbove)}${CSI}J${output.map((line) => `${line}\r\n`).join("")}`;
    this.#rowsAbove = 0;
    if (!busy) {
      const { cols } = this.#terminal;
      const [cursor = 0, length = 0] = [before, before + after].map((each) => [...printable(each)].length);
      this.#rowsAbove = Math.floor(cursor / cols);
      // The space makes a line that ends at the right edge wrap.
      text += `${printable(before + after)} ${up(Math.floor(length / cols) - this.#rowsAbove)}${CSI}${(cursor % cols) + 1}G`;
    }
    this.#terminal.write(text);
    this.#lines = next;
    this.#input = input;
    if (lines.length > 0 || !busy) this.events.answered();
    if (before.includes("(config)#")) this.events.configuring(this.node);
  }

  /** @param {HTMLElement} screen */
  #fit(screen) {
    const drawn = screen.querySelector(".xterm-screen");
    const { cols, rows } = this.#terminal;
    if (!drawn?.clientWidth || !screen.clientHeight) return;
    this.#terminal.resize(
      Math.max(20, Math.floor(((screen.clientWidth - SCROLLBAR) * cols) / drawn.clientWidth)),
      Math.max(2, Math.floor((screen.clientHeight * rows) / drawn.clientHeight)),
    );
  }
}
