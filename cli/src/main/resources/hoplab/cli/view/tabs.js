import { part } from "hoplab/dom.js";

/** @typedef {{draw(box: HTMLElement, choice: Choice, at: number): void}} Pane */

/** The panes below the inspector, of which one is shown. */
export class Tabs {
  #box = part("pane", HTMLElement);
  #shown = "";

  /** @param {[Choice["tab"], Pane | null][]} panes with null for one that this page lacks @param {Choose} choose */
  constructor(panes, choose) {
    this.panes = new Map(panes);
    for (const [tab] of panes)
      part(`tab-${tab}`, HTMLButtonElement).addEventListener("click", () => choose({ tab, message: null }));
    arrowKeysSwitch(part("tabs", HTMLElement));
  }

  /** @param {Choice} choice @param {number} at */
  draw(choice, at) {
    const has = (/** @type {Choice["tab"]} */ tab) =>
      !!this.panes.get(tab) && (tab !== "protocol" || choice.view !== null);
    const shown = has(choice.tab) ? choice.tab : "changes";
    for (const tab of this.panes.keys())
      Object.assign(part(`tab-${tab}`, HTMLButtonElement), { hidden: !has(tab), ariaSelected: `${tab === shown}` });
    part("side", HTMLElement).dataset.tab = shown;
    this.panes.get(shown)?.draw(this.#box, choice, at);
    const subject = JSON.stringify([shown, choice.view, choice.topic, choice.prefix, !!choice.message]);
    if (subject !== this.#shown) this.#box.scrollTop = 0;
    this.#shown = subject;
  }
}

/** @param {HTMLElement} list */
export function arrowKeysSwitch(list) {
  list.addEventListener("keydown", ({ key, target }) => {
    const tabs = [.../** @type {NodeListOf<HTMLElement>} */ (list.querySelectorAll("[role=tab]:not([hidden])"))];
    const at = tabs.indexOf(/** @type {HTMLElement} */ (target));
    if (at < 0 || (key !== "ArrowLeft" && key !== "ArrowRight")) return;
    const next = tabs.at((at + (key === "ArrowLeft" ? -1 : 1)) % tabs.length);
    next?.click();
    next?.focus();
  });
}
