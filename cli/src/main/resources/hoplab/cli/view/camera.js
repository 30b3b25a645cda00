import { Positions } from "hoplab/positions.js";

/** The map may be stretched this much more in one direction than in the other, to fill its space. */
const MOST_STRETCH = 2.5;
/** A lab of two routers does not need the whole width for its link. */
const LONGEST_LINK = 420;
const FEW_NODES = 40;

/** Maps positions to pixels. Zooming moves things apart, and leaves them and their text the same size. */
export class Camera {
  /** @type {Size} */
  size = { width: 0, height: 0 };
  zoom = d3.zoomIdentity;
  #x = d3.scaleLinear();
  #y = d3.scaleLinear();

  /** Before any zoom, all positions then fit the size. @param {Positions} positions @param {Size} size @param {number} [margin] for a file, in which even a tiny lab fills the size */
  fit(positions, size, margin) {
    this.size = size;
    const points = [...positions.nodes.values(), ...positions.segments.values()];
    const [left = 0, right = 0] = d3.extent(points, (point) => point.x);
    const [top = 0, bottom = 0] = d3.extent(points, (point) => point.y);
    // Stub networks and their labels lie outside the nodes.
    const hasStubs = positions.record.members.some((members) => members.length === 1);
    const room = Math.sqrt((size.width * size.height) / positions.nodes.size);
    const spare = Math.max(0, Math.min(hasStubs ? 60 : 25, (room - 190) / 2));
    const [sides, ends] = margin
      ? [margin, margin]
      : positions.nodes.size > FEW_NODES
        ? [42, 24]
        : [Math.min(hasStubs ? 95 : 58, size.width / 7) + spare, (hasStubs ? 56 : 48) + spare];
    const widest = margin ? Infinity : LONGEST_LINK * Math.max(1, points.length - 1);
    const across = Math.max(1, Math.min(widest, size.width - 2 * sides)) / (right - left);
    const down = Math.max(1, size.height - 2 * ends) / (bottom - top);
    const scale = (/** @type {number} */ own, /** @type {number} */ other) =>
      Number.isFinite(Math.min(own, other)) ? Math.min(own, other * MOST_STRETCH) : 1;
    const centred = (/** @type {number} */ middle, /** @type {number} */ length, /** @type {number} */ factor) =>
      d3.scaleLinear([middle, middle + 1], [length / 2, length / 2 + factor]);
    this.#x = centred((left + right) / 2, size.width, scale(across, down));
    this.#y = centred((top + bottom) / 2, size.height, scale(down, across));
  }

  /** Before the zoom. @param {Point} position */
  fitted = ({ x, y }) => ({ x: this.#x(x), y: this.#y(y) });

  /** @param {Point} position */
  pixel = ({ x, y }) => ({ x: this.zoom.applyX(this.#x(x)), y: this.zoom.applyY(this.#y(y)) });

  /** @param {Point} pixel */
  position = ({ x, y }) => ({ x: this.#x.invert(this.zoom.invertX(x)), y: this.#y.invert(this.zoom.invertY(y)) });

  /** @param {Point} pixel */
  shows({ x, y }, margin = 0) {
    return x >= margin && y >= margin && x <= this.size.width - margin && y <= this.size.height - margin;
  }
}
