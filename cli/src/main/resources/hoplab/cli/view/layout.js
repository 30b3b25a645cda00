import { LabRecord } from "./record.js";

/** @typedef {d3.SimulationNodeDatum & Point} Vertex */

/** From a node to the middle of a segment. */
const SPOKE = 120;
/** Below 1, long chains curl and so fit the page. */
const CURL = 0.94;
const LONG_CHAIN = 10;
/** In a large lab, only pairs this near, and pairs with a landmark, hold their distance. */
const NEAR = 5;
const LANDMARKS = 24;
const SMALL_GRAPH = 120;

/**
 * Places nodes and segments so that distances on the page follow those in the network: a spring joins each pair, and
 * the far ones are weak. Of several starts it keeps the most compact with the fewest crossings.
 * The result is always the same.
 * @param {LabRecord} record @param {number} aspect the width of the page's map over its height
 * @returns {{nodes: Point[], segments: Point[]}}
 */
export function layOut(record, aspect) {
  const { nodes, segments } = record.topology;
  const count = nodes.length + segments.length;
  /** @type {[number, number][]} */
  const edges = nodes.flatMap((node, from) =>
    node.ports
      .filter((port) => port.segment >= 0)
      .map((port) => /** @type {[number, number]} */ ([from, nodes.length + port.segment])),
  );
  const small = count <= SMALL_GRAPH;
  const hops = hopCounts(count, edges);
  const tries = d3.range(small ? Math.min(16, Math.ceil(500 / count)) : 1).map((seed) => {
    const { vertices, stress } = relax(hops, seed, small);
    const points = fitted(small ? vertices : spreadOut(vertices, edges), aspect);
    return { points, cost: (small ? 100 * crossings(points, edges) : 0) + stress + spanOf(points, aspect) / SPOKE };
  });
  const points = d3.least(tries, (each) => each.cost)?.points ?? [];
  return { nodes: points.slice(0, nodes.length), segments: points.slice(nodes.length) };
}

/** Parts that are not joined count as a little further apart than the longest path. @param {number} count @param {[number, number][]} edges */
function hopCounts(count, edges) {
  const neighbours = d3.group(edges.concat(edges.map(([a, b]) => [b, a])), (edge) => edge[0]);
  const rows = d3.range(count).map((from) => {
    const row = new Int16Array(count).fill(-1);
    row[from] = 0;
    const queue = [from];
    for (const at of queue) {
      for (const [, next] of neighbours.get(at) ?? []) {
        if (row[next] === -1) {
          row[next] = (row[at] ?? 0) + 1;
          queue.push(next);
        }
      }
    }
    return row;
  });
  const apart = Math.min(8, (d3.max(rows, (row) => d3.max(row)) ?? 0) + 1);
  return rows.map((row) => row.map((each) => (each < 0 ? apart : each)));
}

/** @param {Int16Array[]} hops @param {number} seed @param {boolean} small */
function relax(hops, seed, small) {
  const random = d3.randomLcg((seed + 1) / 13);
  const spread = SPOKE * Math.sqrt(hops.length);
  /** @type {Vertex[]} */
  const vertices = hops.map(() => ({ x: random() * spread, y: random() * spread }));
  const stride = Math.ceil(hops.length / LANDMARKS);
  const springs = vertices.flatMap((source, from) =>
    vertices.flatMap((target, to) => {
      const apart = hops[from]?.[to] ?? 1;
      const held = small || apart <= NEAR || from % stride === 0 || to % stride === 0;
      return to > from && held ? [{ source, target, apart }] : [];
    }),
  );
  const curl = springs.some((spring) => spring.apart >= LONG_CHAIN) ? CURL : 1;
  const links = d3.forceLink(springs).distance((spring) => spring.apart ** curl * SPOKE);
  const simulation = d3
    .forceSimulation(vertices)
    .randomSource(random)
    .force("links", links)
    .alphaDecay(0)
    .velocityDecay(0.1)
    .stop();
  // Far pairs first pull as hard as near ones, which unfolds the graph; then they let go.
  for (let heat = 64; heat > 0.02; heat *= 0.9) {
    links.strength((spring) => Math.min(1, heat / spring.apart ** 2));
    d3.shuffler(random)(springs);
    links.links(springs);
    simulation.tick();
    for (const vertex of vertices) Object.assign(vertex, { vx: 0, vy: 0 });
  }
  simulation
    .force("room", d3.forceCollide(SPOKE * 0.42))
    .velocityDecay(0.6)
    .tick(20);
  const stress = d3.sum(
    springs,
    ({ source, target, apart }) => (Math.hypot(source.x - target.x, source.y - target.y) / SPOKE / apart - 1) ** 2,
  );
  return { vertices, stress };
}

/** In a large lab, branches need to push each other away. @param {Vertex[]} vertices @param {[number, number][]} edges */
function spreadOut(vertices, edges) {
  const links = d3
    .forceLink(edges.map(([source, target]) => ({ source, target })))
    .distance(SPOKE / 2)
    .strength(1);
  d3.forceSimulation(vertices)
    .force("links", links)
    .force("charge", d3.forceManyBody().strength(-260))
    .force("x", d3.forceX(d3.mean(vertices, (p) => p.x)).strength(0.025))
    .force("y", d3.forceY(d3.mean(vertices, (p) => p.y)).strength(0.04))
    .alphaDecay(0.02)
    .stop()
    .tick(200);
  return vertices;
}

/** @param {Point[]} points @param {"x" | "y"} axis */
const size = (points, axis) => (d3.max(points, (p) => p[axis]) ?? 0) - (d3.min(points, (p) => p[axis]) ?? 0) + SPOKE;

/** The height of the smallest map that holds the points. @param {Point[]} points @param {number} aspect */
const spanOf = (points, aspect) => Math.max(size(points, "x") / aspect, size(points, "y"));

/** @param {Point[]} points @param {[number, number][]} edges */
function crossings(points, edges) {
  const lines = edges.map((edge) => edge.map((at) => points[at] ?? { x: 0, y: 0 }));
  const side = (/** @type {Point[]} */ [a, b], /** @type {Point | undefined} */ p) =>
    a && b && p ? Math.sign((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x)) : 0;
  const splits = (/** @type {Point[]} */ line, /** @type {Point[]} */ other) =>
    side(line, other[0]) * side(line, other[1]) < 0;
  return d3.sum(lines, (one) => lines.filter((other) => splits(one, other) && splits(other, one)).length);
}

/** Turns the drawing so that it can be shown largest, with the first node on the left, and stretches it to fill the map. @param {Point[]} points @param {number} aspect */
function fitted(points, aspect) {
  const turns = d3.range(0, Math.PI, Math.PI / 60).map((angle) =>
    points.map(({ x, y }) => ({
      x: x * Math.cos(angle) - y * Math.sin(angle),
      y: x * Math.sin(angle) + y * Math.cos(angle),
    })),
  );
  const turned = d3.least(turns, (each) => spanOf(each, aspect) + size(each, "y") / 4) ?? [];
  const flip = (turned[0]?.x ?? 0) > (d3.mean(turned, (p) => p.x) ?? 0) ? -1 : 1;
  const wide = (size(turned, "y") * aspect) / size(turned, "x");
  return turned.map(({ x, y }) => ({
    x: flip * x * Math.min(1.5, Math.max(1, wide)),
    y: y * Math.min(1.5, Math.max(1, 1 / wide)),
  }));
}
