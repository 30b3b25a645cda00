import { part } from "./dom.js";
import { fatesOf } from "./forwarding.js";
import { layOut } from "./layout.js";
import { LabRecord } from "./record.js";

const RADIUS = 25;
const MARGIN = 62;
const LETTER_WIDTH = 8.45;
/** Below this zoom, labels would only be clutter. */
const DETAIL_SCALE = 0.5;
/** Of the height, once a chart has taken its part. */
const SHARE_BESIDE_CHART = 0.75;
const LONGEST_NAME = 10;
const MOST_LABELS_SLID = 80;
const SHARES = [0.5, 0.56, 0.44, 0.62, 0.38, 0.68, 0.32];
const NUDGES = new Map([
  ["ArrowLeft", [-12, 0]],
  ["ArrowRight", [12, 0]],
  ["ArrowUp", [0, -12]],
  ["ArrowDown", [0, 12]],
]);
const MARKS = { "": "", loop: "↻ loop", "black hole": "● black hole", "no route": "no route" };

/** The point so far from one towards another, and so far to its right. @param {Point} from @param {Point} to @param {number} ahead */
export function towards(from, to, ahead, aside = 0) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  return { x: from.x + dx * ahead - dy * aside, y: from.y + dy * ahead + dx * aside };
}

/** @param {Point} point */
export const translate = ({ x, y }) => `translate(${x},${y})`;

/** Names differ most at their ends. */
const shortName = (/** @type {LabNode} */ { name }) =>
  name.length <= LONGEST_NAME ? name : `${name.slice(0, 4)}…${name.slice(5 - LONGEST_NAME)}`;
const half = (/** @type {LabNode} */ node) => Math.max(RADIUS, shortName(node).length * 5.2 + 6);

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
        width: segment.label.length * LETTER_WIDTH + 12,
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
    const spokes = this.#svg.select("#spokes").selectAll("g").data(this.spokes).join("g").attr("class", "spoke");
    spokes.on("click", (_, spoke) => choose({ node: null, segment: spoke.segment.number }));
    spokes.append("line").attr("class", "reach");
    spokes.append("line").attr("class", "wire");
    spokes.append("text").attr("class", "cost");
    const segments = this.#svg
      .select("#segments")
      .selectAll("g")
      .data(this.segments)
      .join("g")
      .attr("data-segment", (segment) => segment.name);
    segments
      .append("rect")
      .attr("y", -11)
      .attr("height", 22)
      .attr("rx", (segment) => (segment.ends.length === 2 ? 11 : 3));
    segments
      .selectAll("rect")
      .data((segment) => [segment.width])
      .attr("width", (width) => width)
      .attr("x", (width) => -width / 2);
    segments
      .append("text")
      .attr("class", "label")
      .text((segment) => segment.label);
    segments.append("text").attr("class", "trouble").attr("y", 24);
    this.#operable(segments, (segment) => choose({ node: null, segment: segment.number }));
    const nodes = this.#svg
      .select("#nodes")
      .selectAll("g")
      .data(this.nodes.values())
      .join("g")
      .attr("data-node", (node) => node.name);

    nodes
      .append("rect")
      .attr("class", "body")
      .attr("x", (node) => -half(node))
      .attr("width", (node) => 2 * half(node))
      .attr("y", (node) => (node.kind === "host" ? -17 : -RADIUS))
      .attr("height", (node) => (node.kind === "host" ? 34 : 2 * RADIUS))
      .attr("rx", (node) => (node.kind === "host" ? 4 : RADIUS));
    nodes
      .append("text")
      .attr("class", "name")
      .classed("long", (node) => node.name.length > 4)
      .text(shortName);
    nodes.append("title").text((node) => node.name);
    nodes
      .append("text")
      .attr("class", "mark")
      .attr("y", RADIUS + 14);
    const badges = nodes.append("g").attr("class", "badge");
    badges.append("rect").attr("x", -16).attr("y", -12).attr("width", 32).attr("height", 24).attr("rx", 7);
    badges.append("text");
    this.#operable(nodes, (node) => choose({ node: node.name, segment: null }));
  }

  /**
   * Lets the mouse and the keyboard choose and move things.
   * @template {Point} T
   * @param {d3.Selection<any, T, any, unknown>} things @param {(thing: T) => void} chosen
   */
  #operable(things, chosen) {
    const move = (/** @type {T} */ thing, dx = 0, dy = 0) => {
      Object.assign(thing, { x: thing.x + dx, y: thing.y + dy, straight: false });
      this.#redraw();
    };
    const drag = /** @type {d3.DragBehavior<SVGGElement, T, T>} */ (d3.drag()).clickDistance(4);
    things
      .attr("tabindex", 0)
      .attr("role", "button")
      .call(drag.on("drag", (event, thing) => move(thing, event.dx, event.dy)));
    things.on("click", (_, thing) => chosen(thing));
    things.on("keydown", (/** @type {KeyboardEvent} */ event, thing) => {
      const nudge = event.shiftKey ? NUDGES.get(event.key) : undefined;
      if (nudge) move(thing, ...nudge);
      else if (event.key === "Enter" || event.key === " ") chosen(thing);
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  /** @param {Choice} choice @param {number} at */
  #drawSegments(choice, at) {
    const { record } = this;
    this.#placeLabels();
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
      .attr("transform", (node) => translate(this.#badgePlace(node)))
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
      .attr("d", ({ from, segment, to }) => this.#arrowPath(from, segment, to));
  }

  /** Slides each link's label along it, to where it covers the least of others. In a large lab that would take too long. */
  #placeLabels() {
    const sliding = this.segments.filter((segment) => segment.straight);
    const passes = this.segments.length > MOST_LABELS_SLID ? [[0.5]] : [[0.5], SHARES, SHARES, SHARES];
    for (const shares of passes) {
      for (const segment of sliding) {
        const [from = segment, to = segment] = segment.ends.map((end) => this.place(end.node.name));
        const places = shares.map((share) => ({
          x: from.x + share * (to.x - from.x),
          y: from.y + share * (to.y - from.y),
        }));
        Object.assign(
          segment,
          places.length === 1 ? places[0] : d3.least(places, (place) => this.#covered(segment, place)),
        );
      }
    }
  }

  /** @param {{width: number}} label @param {Point} place */
  #covered(label, { x, y }) {
    const area = (/** @type {Point} */ other, /** @type {number} */ width, /** @type {number} */ height) =>
      Math.max(0, (width + label.width) / 2 + 3 - Math.abs(other.x - x)) *
      Math.max(0, height / 2 + 14 - Math.abs(other.y - y));
    return (
      d3.sum(this.segments, (other) => (other === label ? 0 : area(other, other.width, 22))) +
      d3.sum(this.nodes.values(), (node) => area(node, 2 * half(node), 2 * RADIUS))
    );
  }

  /** The corner that is furthest from the node's links. @param {LabNode & Point} node */
  #badgePlace(node) {
    const links = node.ports
      .flatMap((port) => this.segments[port.segment] ?? [])
      .map((segment) => towards(node, segment, RADIUS + 14));
    const corners = [
      [1, -1],
      [-1, -1],
      [0, -1.45],
      [1.6, 0],
      [-1.6, 0],
    ].map(([x = 0, y = 0]) => ({ x: x * RADIUS + Math.sign(x) * (half(node) - RADIUS), y: y * RADIUS }));
    const room = (/** @type {Point} */ corner) =>
      Math.min(38, ...links.map((link) => Math.hypot(node.x + corner.x - link.x, node.y + corner.y - link.y)));
    return d3.greatest(corners, room) ?? node;
  }

  /** It keeps to the right of its link, so that the two arrows of a loop both show. @param {Point} from @param {number} number @param {string | null} to */
  #arrowPath(from, number, to) {
    const segment = this.segments[number];
    if (!segment) return "";
    const start = towards(from, segment, RADIUS + 3, 9);
    const points =
      to === null
        ? [start, towards(segment, from, 26, -8)]
        : [start, ...(segment.straight ? [] : [segment]), towards(this.place(to), segment, RADIUS + 13, -9)];
    return `M${points.map(({ x, y }) => `${x},${y}`).join("L")}`;
  }
}
