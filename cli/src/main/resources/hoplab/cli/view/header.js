import { element, fill, part, setText } from "./dom.js";
import { LabRecord } from "./record.js";

const MODES = { live: "Live", virtual: "Virtual time", report: "Replay" };

/** The lab's name, the choosers, the theme, and the orders that concern the whole lab. */
export class Header {
  #nodes = part("choose-node", HTMLSelectElement);
  #prefixes = part("choose-prefix", HTMLSelectElement);

  /** @param {LabRecord} record @param {PageData["mode"]} mode @param {Choose} choose @param {(node: string) => void} reveal @param {(name: string) => void} order */
  constructor(record, mode, choose, reveal, order) {
    this.record = record;
    this.mode = mode;
    const { name, description } = record.topology;
    document.title = `${name} · Hoplab`;
    setText(part("name", HTMLElement), name);
    setText(part("description", HTMLElement), description);
    part("description", HTMLElement).title = description;
    this.#nodes.addEventListener("change", () => {
      choose({ node: this.#nodes.value || null, segment: null });
      if (this.#nodes.value) reveal(this.#nodes.value);
    });
    this.#prefixes.addEventListener("change", () => choose({ prefix: this.#prefixes.value || null }));
    part("restore-all", HTMLButtonElement).addEventListener("click", () => order("restore"));
    part("scenario", HTMLButtonElement).addEventListener("click", () => order("scenario"));
    const root = document.documentElement;
    root.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    part("theme", HTMLButtonElement).addEventListener("click", () => {
      root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
    });
  }

  /** @param {Choice} choice */
  draw(choice) {
    const { record } = this;
    const options = (/** @type {string[]} */ names) =>
      ["", ...names].map((value) => element("option", { value }, value || "none"));
    fill(this.#nodes, [], () => options([...record.nodes.keys()]));
    fill(this.#prefixes, [record.prefixes.length], () => options(record.prefixes));
    if (this.#nodes.value !== (choice.node ?? "")) this.#nodes.value = choice.node ?? "";
    if (this.#prefixes.value !== (choice.prefix ?? "")) this.#prefixes.value = choice.prefix ?? "";
    setText(part("mode", HTMLElement), record.gone && this.mode === "live" ? "No longer running" : MODES[this.mode]);

    part("restore-all", HTMLButtonElement).hidden = this.mode === "report" || !record.hasFaults(record.now);
    part("scenario", HTMLButtonElement).hidden = record.nextStep === null;
    setText(part("scenario", HTMLButtonElement), `Scenario: ${record.nextStep}`);
  }
}
