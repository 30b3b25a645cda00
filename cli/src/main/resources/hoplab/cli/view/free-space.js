import { between, distance } from "hoplab/geometry.js";

const CELL = 3;
const LINE = 1;
const TAKEN = 2;
/** A label that covers this many cells of lines is as bad as the next place in its list. */
const CELLS_PER_RANK = 1.5;

/** Which parts of the map are taken, so that no label covers a node or another label, and few cover a line. */
export class FreeSpace {
  /** @param {Size} size */
  constructor({ width, height }) {
    this.columns = Math.max(1, Math.floor(width / CELL));
    this.rows = Math.max(1, Math.floor(height / CELL));
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** @param {Point} centre @param {Size} size */
  take(centre, size) {
    const [left, top, right, bottom] = cellsOf(centre, size);
    for (let row = Math.max(0, top); row <= Math.min(this.rows - 1, bottom); row++) {
      const start = row * this.columns;
      if (right >= 0) this.cells.fill(TAKEN, start + Math.max(0, left), start + Math.min(this.columns, right + 1));
    }
  }

  /** @param {Point[]} points */
  addLine(points) {
    for (const [from, to] of d3.pairs(points)) {
      const steps = Math.min(1000, Math.ceil(distance(from, to) / CELL));
      for (let step = 0; step <= steps; step++) {
        const { x, y } = between(from, to, step / (steps || 1));
        const at = Math.floor(y / CELL) * this.columns + Math.floor(x / CELL);
        if (x >= 0 && x < this.columns * CELL && this.cells[at] === 0) this.cells[at] = LINE;
      }
    }
  }

  /** Takes the best of the places that are free, if any is. @param {Size} size @param {Point[]} places the preferred ones first */
  claim(size, places) {
    const costs = places.map((place, rank) => this.#covered(place, size) + rank * CELLS_PER_RANK);
    const best = d3.minIndex(costs);
    const place = Number.isFinite(costs[best]) ? places[best] : undefined;
    if (place) this.take(place, size);
    return place;
  }

  /** @param {Point} centre @param {Size} size */
  #covered(centre, size) {
    const [left, top, right, bottom] = cellsOf(centre, size);
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return Infinity;
    let lines = 0;
    for (let row = top; row <= bottom; row++) {
      for (let at = row * this.columns + left; at <= row * this.columns + right; at++) {
        if (this.cells[at] === TAKEN) return Infinity;
        lines += this.cells[at] ?? 0;
      }
    }
    return lines;
  }
}

/** @param {Point} centre @param {Size} size @returns {[number, number, number, number]} */
const cellsOf = ({ x, y }, { width, height }) => [
  Math.floor((x - width / 2) / CELL),
  Math.floor((y - height / 2) / CELL),
  Math.floor((x + width / 2) / CELL),
  Math.floor((y + height / 2) / CELL),
];
