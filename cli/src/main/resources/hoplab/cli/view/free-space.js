import { between, distance } from "hoplab/geometry.js";

const CELL = 2;
const LINE = 1;
const TAKEN = 2;
/** A label that covers this many cells of lines is as bad as the next place in its list. */
const CELLS_PER_RANK = 2;

/** @typedef {Size & {angle?: number}} Box it is turned about its centre by the angle */

/** Which parts of the map are taken, so that no label covers a node or another label, and few cover a line. */
export class FreeSpace {
  /** @param {Size} size */
  constructor({ width, height }) {
    this.columns = Math.max(1, Math.floor(width / CELL));
    this.rows = Math.max(1, Math.floor(height / CELL));
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** @param {Icon} icon */
  addIcon(icon) {
    const radius = icon.kind === "host" ? 0 : icon.height / 2;
    const beyond = (/** @type {number} */ offset, /** @type {number} */ length) =>
      Math.max(0, Math.abs(offset) - length / 2 + radius);
    this.#visit(icon, icon, (cell, dx, dy) => {
      if (cell >= 0 && Math.hypot(beyond(dx, icon.width), beyond(dy, icon.height)) <= radius + 1)
        this.cells[cell] = TAKEN;
      return true;
    });
  }

  /** @param {Point[]} points */
  addLine(points) {
    for (const [from, to] of d3.pairs(points)) {
      const steps = Math.min(1000, Math.ceil(distance(from, to) / CELL));
      for (let step = 0; step <= steps; step++) {
        const { x, y } = between(from, to, step / (steps || 1));
        const cell = this.#cellAt(x, y);
        if (this.cells[cell] === 0) this.cells[cell] = LINE;
      }
    }
  }

  /** Takes the best of the places that are free, if any is. @param {Box} box @param {Point[]} places the preferred ones first */
  claim(box, places) {
    /** @type {Point | undefined} */
    let best;
    let least = Infinity;
    places.forEach((place, rank) => {
      let cost = rank * CELLS_PER_RANK;
      this.#visit(place, box, (cell) => {
        cost += (this.cells[cell] ?? TAKEN) === TAKEN ? Infinity : (this.cells[cell] ?? 0);
        return cost < least;
      });
      if (cost < least) [best, least] = [place, cost];
    });
    if (best) this.addBox(best, box);
    return best;
  }

  /** @param {Point} centre @param {Box} box */
  addBox(centre, box) {
    this.#visit(centre, box, (cell) => {
      if (cell >= 0) this.cells[cell] = TAKEN;
      return true;
    });
  }

  /** Goes through the box's cells for as long as the visitor agrees. @param {Point} centre @param {Box} box @param {(cell: number, dx: number, dy: number) => boolean} visitor */
  #visit({ x, y }, { width, height, angle = 0 }, visitor) {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const step = (/** @type {number} */ length) => length / Math.ceil(length / (angle ? 0.7 * CELL : CELL));
    const [across, down] = [step(width), step(height)];
    for (let dy = -height / 2; dy < height / 2 + 0.1; dy += down)
      for (let dx = -width / 2; dx < width / 2 + 0.1; dx += across)
        if (!visitor(this.#cellAt(x + dx * cos - dy * sin, y + dx * sin + dy * cos), dx, dy)) return;
  }

  /** It is -1 outside the map. @param {number} x @param {number} y */
  #cellAt(x, y) {
    const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
    return column < 0 || row < 0 || column >= this.columns || row >= this.rows ? -1 : row * this.columns + column;
  }
}
