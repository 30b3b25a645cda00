import { button, element, fill, part, setText } from "hoplab/dom.js";
import { arrowKeysSwitch } from "hoplab/tabs.js";
import { NodeTerminal } from "hoplab/terminal.js";

const MOST_OPEN = 24;
const SIDE_BY_SIDE = 4;
const RESIZE_STEP = 24;

/** The space below the map: the chart of a prefix, and the terminals. */
export class Dock {
  #box = part("dock", HTMLElement);
  /** @type {Map<string, NodeTerminal>} */
  #terminals = new Map();
  /** The nodes of the open terminals, with the one in front first. @type {string[]} */
  #recent = [];
  #chartInFront = false;
  #folded = false;
  #split = false;

  /** @param {Server | null} server null in a replay @param {{entered: () => void, answered: () => void, configuring: (node: string) => void}} events @param {() => void} redraw */
  constructor(server, events, redraw) {
    this.server = server;
    this.events = events;
    this.redraw = redraw;
    arrowKeysSwitch(part("dock-tabs", HTMLElement));
    // Or a long ping would go on with nobody to stop it.
    addEventListener("pagehide", () => {
      for (const node of this.#recent) this.#close(node);
    });
    part("split", HTMLButtonElement).addEventListener("click", () => {
      this.#split = !this.#split;
      this.#bringForward(null);
    });
    part("fold", HTMLButtonElement).addEventListener("click", () => {
      this.#folded = !this.#folded;
      redraw();
    });
    const handle = part("dock-handle", HTMLElement);
    const resize = (/** @type {number} */ height) =>
      this.#box.style.setProperty("--height", `${Math.max(110, Math.min(innerHeight * 0.7, height))}px`);
    const drag = /** @type {d3.DragBehavior<HTMLElement, unknown, unknown>} */ (d3.drag()).container(document.body);
    d3.select(handle).call(drag.on("drag", (event) => resize(this.#box.offsetHeight - event.dy)));
    handle.addEventListener("keydown", ({ key }) => {
      if (key === "ArrowUp" || key === "ArrowDown")
        resize(this.#box.offsetHeight + (key === "ArrowUp" ? RESIZE_STEP : -RESIZE_STEP));
    });
  }

  /** A click on the map does not undo the Hide button. @param {string} node */
  nodeClicked(node) {
    if (!this.#folded) this.open(node);
  }

  /** @param {string} node */
  open(node) {
    if (!this.server) return;
    if (this.#terminals.get(node)?.failed) this.#close(node);
    // A terminal measures its letters when it is made, so its place must be shown by then.
    this.#bringForward(node);
    if (!this.#terminals.has(node)) {
      const left = () => /** @type {HTMLElement | null} */ (this.#box.querySelector("[aria-selected=true]"))?.focus();
      const events = { ...this.events, ended: () => this.#close(node), left };
      this.#terminals.set(node, new NodeTerminal(node, this.server, part("terminals", HTMLElement), events));
    }
    for (const oldest of this.#recent.slice(MOST_OPEN)) this.#close(oldest);
    this.redraw();
    this.#terminals.get(node)?.focus();
  }

  /** @param {boolean} hasChart */
  draw(hasChart) {
    const showsChart = hasChart && (this.#chartInFront || this.#recent.length === 0);
    const shown = showsChart || this.#folded ? [] : this.#recent.slice(0, this.#split ? SIDE_BY_SIDE : 1);
    this.#box.hidden = !hasChart && this.#recent.length === 0;
    this.#box.className = this.#folded ? "folded" : showsChart ? "chart" : shown.length > 2 ? "tall" : "";
    part("chart-box", HTMLElement).hidden = !showsChart || this.#folded;
    Object.assign(part("terminals", HTMLElement), {
      hidden: shown.length === 0,
      className: shown.length > 1 ? "several" : "",
    });
    for (const [node, terminal] of this.#terminals) terminal.box.hidden = !shown.includes(node);
    Object.assign(part("split", HTMLButtonElement), { hidden: this.#recent.length < 2, ariaPressed: `${this.#split}` });
    setText(part("fold", HTMLButtonElement), this.#folded ? "Show" : "Hide");
    const front = showsChart ? null : this.#recent[0];
    const tab = (/** @type {string} */ text, /** @type {boolean} */ selected, /** @type {() => void} */ action) =>
      button(text, action, { role: "tab", "aria-selected": `${selected}` });
    fill(part("dock-tabs", HTMLElement), [hasChart, front, [...this.#terminals.keys()]], () => [
      ...(hasChart ? [tab("Metric chart", showsChart, () => this.#showChart())] : []),
      ...[...this.#terminals.keys()].map((node) =>
        element(
          "span",
          { "data-tab": node },
          tab(node, node === front, () => this.open(node)),
          button("×", () => this.#close(node), { class: "close", "aria-label": `Close the terminal of ${node}` }),
        ),
      ),
    ]);
  }

  #showChart() {
    this.#chartInFront = true;
    this.#folded = false;
    this.redraw();
  }

  /** @param {string | null} node null for the terminals as they are */
  #bringForward(node) {
    if (node !== null) this.#recent = [node, ...this.#recent.filter((other) => other !== node)];
    this.#chartInFront = false;
    this.#folded = false;
    this.redraw();
  }

  /** @param {string} node */
  #close(node) {
    this.#terminals.get(node)?.close();
    this.#terminals.delete(node);
    this.#recent = this.#recent.filter((other) => other !== node);
    this.redraw();
  }
}
