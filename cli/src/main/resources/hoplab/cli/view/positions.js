import { LINK, layOut, SMALL_GRAPH } from "hoplab/layout.js";
import { LabRecord } from "hoplab/record.js";
import { layOutByGroups } from "hoplab/region-layout.js";

/** In links. A link of two nodes has no vertex of its own. */
const SPOKE = 0.75;
const HOST_LINK = 0.8;
const MANY_REGIONS = 4;

/** Where the nodes and the shared segments are, in the unit of a lab file's `positions`. */
export class Positions {
  /** @type {Map<string, Point>} */
  nodes = new Map();
  /** The shared segments, and any other that has been given a place. @type {Map<number, Point>} */
  segments = new Map();
  /** Whether something has been moved since the last save. */
  moved = false;

  /** @param {LabRecord} record @param {Record<string, Point>} written @param {Region[]} regions @param {number} aspect */
  constructor(record, written, regions, aspect) {
    this.record = record;
    const { nodes, segments } = record.topology;
    const given = new Map(Object.entries(written));
    const shared = d3.range(segments.length).filter((segment) => (record.members[segment]?.length ?? 0) > 2);
    const names = [...nodes.map((node) => node.name), ...shared.map((segment) => segments[segment]?.name ?? "")];
    const graph = this.#graph(shared, regions);
    const fixed = names.map((name, at) => (at < nodes.length || !record.nodes.has(name) ? given.get(name) : undefined));
    const points = fixed.some(Boolean)
      ? around(fixed, graph.edges)
      : graph.count > SMALL_GRAPH && regions.filter((region) => region.collapsible).length >= MANY_REGIONS
        ? layOutByGroups(graph.edges, this.#groups(shared, regions), aspect)
        : layOut(graph, aspect);
    points.forEach((point, at) => {
      if (at < nodes.length) this.nodes.set(names[at] ?? "", point);
      else this.segments.set(shared[at - nodes.length] ?? 0, point);
    });
    segments.forEach(({ name }, segment) => {
      const point = given.get(name);
      if (point && !record.nodes.has(name)) this.segments.set(segment, { ...point });
    });
  }

  /** By names, and rounded as far as the map's size allows. */
  written() {
    const named = [...this.segments].map(
      ([segment, point]) => /** @type {const} */ ([this.record.topology.segments[segment]?.name ?? "", point]),
    );
    const all = [...this.nodes, ...named.filter(([name]) => !this.nodes.has(name))];
    const digits = (d3.max(all, ([, { x, y }]) => Math.abs(x) + Math.abs(y)) ?? 0) < 100 ? 2 : 0;
    return Object.fromEntries(all.map(([name, { x, y }]) => [name, { x: +x.toFixed(digits), y: +y.toFixed(digits) }]));
  }

  /** A vertex in no region is a group of its own. @param {number[]} shared @param {Region[]} regions */
  #groups(shared, regions) {
    const found = [
      ...this.record.topology.nodes.map(({ name }) => regions.findIndex((region) => region.nodes.includes(name))),
      ...shared.map((segment) => regions.findIndex((region) => region.segments.includes(segment))),
    ];
    let next = regions.length;
    return found.map((region) => (region < 0 ? next++ : region));
  }

  /** @param {number[]} shared @param {Region[]} regions @returns {import("hoplab/layout.js").Graph} */
  #graph(shared, regions) {
    const { nodes } = this.record.topology;
    const numbers = new Map(nodes.map((node, at) => [node.name, at]));
    const edges = this.record.members.flatMap((ends, segment) => {
      const [first = 0, ...others] = ends.map((end) => numbers.get(end.node.name) ?? 0);
      const hub = nodes.length + shared.indexOf(segment);
      const length = ends.some((end) => end.node.kind === "host") ? HOST_LINK : 1;
      return /** @type {[number, number, number][]} */ (
        ends.length > 2 ? [first, ...others].map((at) => [at, hub, SPOKE]) : others.map((at) => [first, at, length])
      );
    });
    const within = nodes.map(({ name }) =>
      regions.filter((region) => region.nodes.length > 1 && region.nodes.includes(name)),
    );
    const apart = (/** @type {number} */ a, /** @type {number} */ b) =>
      !!within[a]?.length && !!within[b]?.length && !within[a].some((region) => within[b]?.includes(region));
    return { count: nodes.length + shared.length, edges, apart };
  }
}

/** Keeps the given points, and puts the others near their neighbours. @param {(Point | undefined)[]} fixed @param {[number, number, number][]} edges */
function around(fixed, edges) {
  const lengths = edges.flatMap(([a, b]) =>
    fixed[a] && fixed[b] ? Math.hypot(fixed[a].x - fixed[b].x, fixed[a].y - fixed[b].y) : [],
  );
  const span = Math.hypot(d3.deviation(fixed, (point) => point?.x) ?? 0, d3.deviation(fixed, (point) => point?.y) ?? 0);
  // The forces are made for links of the usual length.
  const unit = (d3.median(lengths) || span || LINK) / LINK;
  const centre = { x: d3.mean(fixed, (point) => point?.x) ?? 0, y: d3.mean(fixed, (point) => point?.y) ?? 0 };
  /** @type {d3.SimulationNodeDatum[]} */
  const vertices = fixed.map((point) =>
    point ? { fx: (point.x - centre.x) / unit, fy: (point.y - centre.y) / unit } : {},
  );
  const links = edges.map(([source, target, length]) => ({ source, target, length }));
  if (!fixed.every(Boolean))
    d3.forceSimulation(vertices)
      .force(
        "links",
        d3.forceLink(links).distance((link) => link.length * LINK),
      )
      .force(
        "charge",
        d3
          .forceManyBody()
          .strength(-900)
          .distanceMax(3 * LINK),
      )
      .stop()
      .tick(200);
  return vertices.map(({ x = 0, y = 0 }, at) => ({ x: centre.x + x * unit, y: centre.y + y * unit, ...fixed[at] }));
}
