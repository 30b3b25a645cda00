import { download, element, fill, part, setText } from "hoplab/dom.js";
import { LabMap } from "hoplab/map.js";
import { Overlays } from "hoplab/overlays.js";
import { LabRecord } from "hoplab/record.js";

/** No node's name starts with it. */
const SEGMENT_MARK = "#";

/** @param {string} value @param {string} text */
const option = (value, text = value) => element("option", { value }, text);

/** The controls above and below the map. */
export class MapTools {
  #views = part("choose-view", HTMLSelectElement);
  #nodes = part("choose-node", HTMLSelectElement);
  #prefixes = part("choose-prefix", HTMLSelectElement);

  /** @param {LabRecord} record @param {LabMap} map @param {Overlays} overlays @param {Choose} choose @param {(() => void) | null} savePositions null in a replay */
  constructor(record, map, overlays, choose, savePositions) {
    this.record = record;
    this.map = map;
    this.overlays = overlays;
    this.canSave = savePositions !== null;
    this.#views.addEventListener("change", () => {
      const view = this.#views.value || null;
      choose({ view, topic: null, ...(view && { tab: "protocol" }) });
    });
    this.#nodes.addEventListener("change", () => {
      const { value } = this.#nodes;
      const isSegment = !record.nodes.has(value) && value !== "";
      const choice = { node: isSegment ? null : value || null, segment: isSegment ? Number(value.slice(1)) : null };
      choose(choice);
      map.reveal(choice);
    });
    this.#prefixes.addEventListener("change", () => choose({ prefix: this.#prefixes.value || null }));
    for (const kind of /** @type {const} */ (["subnets", "interfaces"])) {
      const box = part(`show-${kind}`, HTMLInputElement);
      box.addEventListener("change", () => choose({ [kind]: box.checked }));
    }
    part("collapse", HTMLButtonElement).addEventListener("click", () =>
      map.collapse(
        map.collapsible.map((region) => region.label),
        !map.hasCollapsed,
      ),
    );
    part("save-positions", HTMLButtonElement).addEventListener("click", () => savePositions?.());
    part("download-svg", HTMLButtonElement).addEventListener("click", () =>
      download(`${record.topology.name}.svg`, new Blob([map.svgFile()], { type: "image/svg+xml" })),
    );
  }

  /** @param {Choice} choice */
  draw(choice) {
    const { record, map } = this;
    const { views } = this.overlays;
    // A view may be missing at this moment, as that of a group is before anyone joins.
    const lost = choice.view !== null && !views.some((view) => view.name === choice.view) ? [option(choice.view)] : [];
    fill(this.#views, [views, lost.length && choice.view], () => [
      option("", "Routes"),
      ...views.map((view) => option(view.name, view.text)),
      ...lost,
    ]);
    part("view-box", HTMLElement).hidden = this.#views.length === 1;
    fill(this.#nodes, [], () => [
      option("", "none"),
      element("optgroup", { label: "Nodes" }, ...[...record.nodes.keys()].map((name) => option(name))),
      element(
        "optgroup",
        { label: "Links" },
        ...record.topology.segments.map(({ name }, at) => option(SEGMENT_MARK + at, name)),
      ),
    ]);
    fill(this.#prefixes, [record.prefixes.length], () => [
      option("", "none"),
      ...record.prefixes.map((prefix) => option(prefix)),
    ]);
    select(this.#views, choice.view);
    select(this.#nodes, choice.segment === null ? choice.node : SEGMENT_MARK + choice.segment);
    select(this.#prefixes, choice.prefix);
    part("show-subnets", HTMLInputElement).checked = choice.subnets;
    part("show-interfaces", HTMLInputElement).checked = choice.interfaces;
    part("collapse", HTMLButtonElement).hidden = map.collapsible.length === 0;
    setText(part("collapse", HTMLButtonElement), map.hasCollapsed ? "Expand all" : "Collapse all");
    part("save-positions", HTMLButtonElement).hidden = !this.canSave || !map.positions.moved;
  }
}

/** @param {HTMLSelectElement} list @param {string | null} value */
function select(list, value) {
  if (list.value !== (value ?? "")) list.value = value ?? "";
}
