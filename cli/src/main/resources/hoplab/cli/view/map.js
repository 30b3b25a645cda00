import { part } from "./dom.js";
import { fatesOf } from "./forwarding.js";
import { arrowPath, badgePlace, placeLabels, RADIUS, towards, translate } from "./geometry.js";
import { layOut } from "./layout.js";
import { LabRecord } from "./record.js";
import { addNodes, addSegments, addSpokes, labelSegments, makeOperable } from "./shapes.js";

const MARGIN = 62;
const LETTER_WIDTH = 8.45;
/** Below this zoom, labels would only be clutter. */
const DETAIL_SCALE = 0.5;
/** Of the height, once a chart has taken its part. */
const SHARE_BESIDE_CHART = 0.75;
const MARKS = { "": "", loop: "↻ loop", "black hole": "● black hole", "no route": "no route" };

const widthOf = (/** @type {string} */ label) => label.length * LETTER_WIDTH + 12;

/** The topology, with the state of its links and, for a chosen prefix, each router's metric and next hop. */
export class LabMap {
  #svg = d3.select(part("map", SVGSVGElement));
  #zoom = /** @type {d3.ZoomBehavior<SVGSVGElement, unknown>} */ (d3.zoom()).scaleExtent([0.03, 4]);
  #drawn = "";
  #redraw = () => {};

  /** @param {LabRecord} record @param {Choose} choose */
  constructor(record, choose) {
    this.record = record;
    const { width, height } = part("map", SVGSVGElement).getBoundingClientRect();
    const places = layOut(record, width / (height * SHARE_BESIDE_CHART));
    this.nodes = new Map(
      record.topology.nodes.map((node, at) => [node.name, { ...node, x: 0, y: 0, ...places.nodes[at] }]),
    );
    const pairOf = (/** @type {number} */ segment) => record.members[segment]?.map((end) => end.node.name).join("\n");
    const twins = d3.rollup(d3.range(record.members.length), (all) => all.length, pairOf);
    this.segments = record.topology.segments.map((segment, number) => {
      const ends = record.members[number] ?? [];
      return {
        ...segment,
        number,
        ends,
        width: widthOf(segment.label),
        straight: ends.length === 2 && twins.get(pairOf(number)) === 1,
        x: 0,
        y: 0,
        ...places.segments[number],
      };
    });
    this.spokes = this.segments.flatMap((segment) =>
      segment.ends.map(({ node, port }) => ({ name: node.name, from: this.place(node.name), port, segment })),
    );
    this.#build(choose);
    this.#zoom.on("zoom", ({ transform }) =>
      this.#svg
        .classed("far", transform.k < DETAIL_SCALE)
        .select("#scene")
        .attr("transform", transform),
    );
    this.#svg.call(this.#zoom).on("dblclick.zoom", null);
    d3.select("#fit").on("click", () => this.fit());
    d3.select("#zoom-in").on("click", () => this.#svg.call(this.#zoom.scaleBy, 1.4));
    d3.select("#zoom-out").on("click", () => this.#svg.call(this.#zoom.scaleBy, 1 / 1.4));
    new ResizeObserver(() => this.fit()).observe(part("stage", HTMLElement));
  }

  /** @param {string} node @returns {Point} */
  place(node) {
    return this.nodes.get(node) ?? { x: 0, y: 0 };
  }

  fit() {
    const points = [...this.nodes.values(), ...this.segments];
    const [left = 0, right = 0] = d3.extent(points, (point) => point.x);
    const [top = 0, bottom = 0] = d3.extent(points, (point) => point.y);
    const { width, height } = part("map", SVGSVGElement).getBoundingClientRect();
    const scale = Math.min(1.5, width / (right - left + 2 * MARGIN), height / (bottom - top + 2 * MARGIN));
    this.#svg.call(
      this.#zoom.transform,
      d3.zoomIdentity
        .translate(width / 2, height / 2)
        .scale(scale)
        .translate(-(left + right) / 2, -(top + bottom) / 2),
    );
  }

  /** Brings a node near if the map is too far out to read it. @param {string} node */
  reveal(node) {
    if (this.#svg.classed("far"))
      this.#svg.call(this.#zoom.scaleTo, 0.8).call(this.#zoom.translateTo, this.place(node).x, this.place(node).y);
  }

  /** @param {Choice} choice @param {number} at */
  draw(choice, at) {
    const key = JSON.stringify([
      this.record.versionAt(at),
      this.record.eras.length,
      choice.node,
      choice.segment,
      choice.prefix,
    ]);
    if (key === this.#drawn) return;
    this.#drawn = key;
    this.#redraw = () => {
      this.#drawSegments(choice, at);
      this.#drawNodes(choice, at);
    };
    this.#redraw();
  }

  /** @param {Choose} choose */
  #build(choose) {
    const chooseSegment = (/** @type {MapSegment} */ segment) => choose({ node: null, segment: segment.number });
    const moved = () => this.#redraw();
    addSpokes(this.spokes).on("click", (_, spoke) => chooseSegment(spoke.segment));
    makeOperable(addSegments(this.segments), chooseSegment, moved);
    makeOperable(addNodes(this.nodes.values()), (node) => choose({ node: node.name, segment: null }), moved);
  }

  /** @param {Choice} choice @param {number} at */
  #drawSegments(choice, at) {
    const { record } = this;
    for (const segment of this.segments) {
      segment.label = record.topology.segments[segment.number]?.label ?? "";
      segment.width = widthOf(segment.label);
    }
    placeLabels(this.segments, this.nodes);
    const trouble = this.segments.map((segment) => record.trouble(segment.number, at));
    this.#svg
      .selectAll("#segments > g")
      .data(this.segments)
      .attr("class", "segment")
      .attr("transform", translate)
      .attr("aria-label", (segment, number) => `segment ${segment.label} ${trouble[number]}`)
      .classed("shared", (segment) => segment.ends.length > 2)
      .classed("chosen", (segment) => segment.number === choice.segment)
      .classed("target", (segment) => segment.ends.some((end) => end.port.subnet === choice.prefix))
      .classed("troubled", (_, number) => trouble[number] !== "")
      .call(labelSegments)
      .select(".trouble")
      .text((_, number) => (trouble[number] ? `✕ ${trouble[number]}` : ""));
    const spokes = this.#svg
      .selectAll(".spoke")
      .data(this.spokes)
      .classed("down", ({ name, port }) => record.isDown(name, port, at) || !!record.cutOf(port.segment, at));
    for (const line of [spokes.select(".reach"), spokes.select(".wire")]) {
      line
        .attr("x1", (spoke) => spoke.from.x)
        .attr("y1", (spoke) => spoke.from.y)
        .attr("x2", (spoke) => spoke.segment.x)
        .attr("y2", (spoke) => spoke.segment.y);
    }
    spokes
      .select(".cost")
      .attr("transform", ({ from, segment }) => translate(towards(from, segment, RADIUS + 22, -25)))
      .text(({ name, port }) => (record.cost(name, port, at) === 1 ? "" : record.cost(name, port, at)));
  }

  /** @param {Choice} choice @param {number} at */
  #drawNodes(choice, at) {
    const { record } = this;
    const fates = choice.prefix === null ? undefined : fatesOf(record, choice.prefix, at);
    const markOf = (/** @type {LabNode} */ node) => {
      const kind = ["frr", "bird"].includes(node.kind) ? node.kind.toUpperCase() : "";
      return record.isStopped(node.name, at) ? "✕ stopped" : MARKS[fates?.get(node.name)?.mark ?? ""] || kind;
    };
    const metricOf = (/** @type {LabNode} */ node) => {
      const fate = fates?.get(node.name);
      return !fate ? "" : !fate.route ? "∞" : fate.covered ? `(${fate.route[0]})` : `${fate.route[0]}`;
    };
    const nodes = this.#svg
      .selectAll("#nodes > g")
      .data(this.nodes.values())
      .attr("transform", translate)
      .attr("class", (node) => `node ${node.kind} ${fates?.get(node.name)?.mark.replace(" ", "-") ?? ""}`)
      .attr(
        "aria-label",
        (node) =>
          `${node.kind === "host" ? "host" : "router"} ${node.name} ${metricOf(node) && `metric ${metricOf(node)}`} ${markOf(node)}`,
      )
      .classed("chosen", (node) => node.name === choice.node)
      .classed("stopped", (node) => record.isStopped(node.name, at));
    nodes.select(".mark").text(markOf);
    nodes
      .select(".badge")
      .attr("transform", (node) => translate(badgePlace(node, this.segments)))
      .attr("display", (node) => (metricOf(node) ? null : "none"))
      .select("text")
      .text(metricOf);
    const arrows = [...(fates ?? [])].flatMap(([name, fate]) =>
      fate.arrows.map((arrow) => ({ ...arrow, from: this.place(name), mark: fate.mark })),
    );
    this.#svg
      .select("#arrows")
      .selectAll("path")
      .data(arrows)
      .join("path")
      .attr("class", (arrow) => (arrow.mark ? "arrow bad" : "arrow"))
      .attr("d", ({ from, segment, to }) =>
        arrowPath(from, this.segments[segment], to === null ? null : this.place(to)),
      );
  }
}
