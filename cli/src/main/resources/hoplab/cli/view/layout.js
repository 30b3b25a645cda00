/**
 * @typedef {d3.SimulationNodeDatum & Point} Vertex
 * @typedef {[from: number, to: number, length: number]} Edge
 * @typedef {object} Graph
 * @property {number} count
 * @property {Edge[]} edges
 * @property {(a: number, b: number) => boolean} apart whether two vertices are in different regions
 * @property {number[]} [sizes] how much room each vertex needs, in links
 * @property {boolean} [quick] whether one start will do
 */

/** The length of a link between two routers. */
export const LINK = 200;
/** Distances are raised to one of these powers. Below 1, long chains curl and so fit the page. */
const CURLS = [1, 0.9, 0.8];
/** In links. */
const REGION_GAP = 0.7;
/** In a large lab, only pairs this near, and pairs with a landmark, hold their distance. */
const NEAR = 3;
const LANDMARKS = 40;
export const SMALL_GRAPH = 40;
const FEW = 16;
const ALL_PAIRS = 500;

/**
 * Places vertices so that distances on the page follow those in the network: a spring joins each pair, and the far ones
 * are weak. Of several starts it keeps the most compact with the fewest crossings. The result is always the same.
 * @param {Graph} graph @param {number} aspect the width of the page's map over its height
 * @returns {Point[]}
 */
export function layOut(graph, aspect) {
  const small = graph.count <= SMALL_GRAPH;
  const tries = (small && !graph.quick ? CURLS : [0.94]).flatMap((curl) => {
    const springs = springsOf(graph, curl);
    return d3.range(small && !graph.quick ? 8 : 1).map((seed) => {
      const { vertices, stress } = relax(graph.count, springs, seed);
      const points = fitted(vertices, aspect);
      return {
        points,
        cost: small ? 2 * crossings(points, graph.edges) + stress / 2 + (2 * spanOf(points, aspect)) / LINK : 0,
      };
    });
  });
  const points = d3.least(tries, (each) => each.cost)?.points ?? [];
  return graph.count <= FEW && !graph.sizes ? points : spreadOut(points, graph, aspect);
}

/** Parts that are not joined count as a little further apart than the longest path. @param {Graph} graph @param {number} curl @returns {Edge[]} */
function springsOf({ count, edges, apart }, curl) {
  const neighbours = d3.group(edges.concat(edges.map(([a, b, length]) => [b, a, length])), (edge) => edge[0]);
  const rows = d3.range(count).map((from) => {
    const row = new Float32Array(count).fill(Infinity);
    row[from] = 0;
    const queue = [from];
    for (const at of queue) {
      for (const [, next, length] of neighbours.get(at) ?? []) {
        if ((row[at] ?? 0) + length < (row[next] ?? 0) - 0.01) {
          row[next] = (row[at] ?? 0) + length;
          queue.push(next);
        }
      }
    }
    return row;
  });
  const longest = d3.max(rows, (row) => d3.max(row.filter(Number.isFinite))) ?? 0;

  const stride = Math.ceil(count / LANDMARKS);
  /** @type {Edge[]} */
  const springs = [];
  rows.forEach((row, from) => {
    for (let to = from + 1; to < count; to++) {
      const length = Number.isFinite(row[to]) ? (row[to] ?? 1) : Math.min(4, longest + 0.5);
      if (count <= ALL_PAIRS || length <= NEAR || from % stride === 0 || to % stride === 0)
        springs.push([from, to, length ** curl + (apart(from, to) ? REGION_GAP : 0)]);
    }
  });
  return springs;
}

/** Stochastic gradient descent on the stress. @param {number} count @param {Edge[]} springs @param {number} seed */
function relax(count, springs, seed) {
  const random = d3.randomLcg((seed + 1) / 17);
  const vertices = d3.range(count).map(() => ({ x: random() * LINK, y: random() * LINK }));
  const longest = d3.max(springs, (spring) => spring[2]) ?? 1;
  let stress = 0;
  // Far pairs first pull as hard as near ones, which unfolds the graph; then they let go.
  for (let heat = longest ** 2; heat > 0.01; heat *= count > SMALL_GRAPH ? 0.7 : 0.88) {
    stress = 0;
    for (const [from, to, length] of d3.shuffler(random)(springs)) {
      const a = vertices[from];
      const b = vertices[to];
      if (!a || !b) continue;
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const now = Math.sqrt(dx * dx + dy * dy) || 1;
      const pull = (Math.min(1, heat / length ** 2) * (now - length * LINK)) / now / 2;
      a.x += dx * pull;
      a.y += dy * pull;
      b.x -= dx * pull;
      b.y -= dy * pull;
      stress += (now / LINK / length - 1) ** 2;
    }
  }
  return { vertices, stress };
}

/** In all but a small lab, the vertices push each other apart until they share the map evenly. @param {Point[]} points @param {Graph} graph @param {number} aspect */
function spreadOut(points, { edges, sizes }, aspect) {
  const height = LINK * Math.max(1, Math.sqrt(points.length / aspect) - 0.7);
  const scale = (/** @type {"x" | "y"} */ axis, /** @type {number} */ length) =>
    d3.scaleLinear(d3.extent(points, (point) => point[axis]).map(Number), [0, length]);
  const [x, y] = [scale("x", height * aspect), scale("y", height)];
  /** @type {Vertex[]} */
  const vertices = points.map((point) => ({ x: x(point.x), y: y(point.y) }));
  const links = d3.forceLink(edges.map(([source, target]) => ({ source, target })));
  const simulation = d3
    .forceSimulation(vertices)
    .force("links", links.distance(LINK).strength(0.01))
    .force("room", d3.forceCollide((_, at) => LINK * 0.48 * (sizes?.[at] ?? 1)).iterations(2))
    .stop();
  for (let tick = 0; tick < 100; tick++) {
    simulation.tick();
    for (const vertex of vertices) {
      vertex.x = Math.max(0, Math.min(height * aspect, vertex.x));
      vertex.y = Math.max(0, Math.min(height, vertex.y));
    }
  }
  return vertices.map((vertex) => ({ x: vertex.x, y: vertex.y }));
}

/** @param {Point[]} points @param {"x" | "y"} axis */
const size = (points, axis) => (d3.max(points, (p) => p[axis]) ?? 0) - (d3.min(points, (p) => p[axis]) ?? 0) + LINK / 2;

/** The height of the smallest map that holds the points. @param {Point[]} points @param {number} aspect */
const spanOf = (points, aspect) => Math.max(size(points, "x") / aspect, size(points, "y"));

/** @param {Point[]} points @param {Edge[]} edges */
function crossings(points, edges) {
  const lines = edges.map(([from, to]) => [from, to].map((at) => points[at] ?? { x: 0, y: 0 }));
  const side = (/** @type {Point[]} */ [a, b], /** @type {Point | undefined} */ p) =>
    a && b && p ? Math.sign((b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x)) : 0;
  const splits = (/** @type {Point[]} */ line, /** @type {Point[]} */ other) =>
    side(line, other[0]) * side(line, other[1]) < 0;
  return d3.sum(lines, (one) => lines.filter((other) => splits(one, other) && splits(other, one)).length);
}

/** Turns the drawing so that it can be shown largest, with the first vertex on the left. @param {Point[]} points @param {number} aspect */
function fitted(points, aspect) {
  const turns = d3.range(0, Math.PI, Math.PI / 180).map((angle) =>
    points.map(({ x, y }) => ({
      x: x * Math.cos(angle) - y * Math.sin(angle),
      y: x * Math.sin(angle) + y * Math.cos(angle),
    })),
  );
  const turned = d3.least(turns, (each) => spanOf(each, aspect) + size(each, "y") / 2) ?? [];
  const flip = (turned[0]?.x ?? 0) > (d3.mean(turned, (p) => p.x) ?? 0) ? -1 : 1;
  return turned.map(({ x, y }) => ({ x: flip * x, y }));
}
