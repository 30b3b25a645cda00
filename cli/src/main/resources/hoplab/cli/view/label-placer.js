import { FreeSpace } from "hoplab/free-space.js";
import { angleOf, between, clearance, distance, polar, reach, towards } from "hoplab/geometry.js";
import { Scene } from "hoplab/scene.js";
import { textWidth } from "hoplab/text-width.js";

/** The size, weight and padding of each kind of label, and whether its font is monospaced. map.css has their colours. */
const KINDS = /** @satisfies {Record<string, [number, number, number, boolean]>} */ ({
  subnet: [12, 400, 5, true],
  interface: [12, 400, 0, false],
  cost: [13, 700, 0, false],
  name: [12, 700, 0, false],
  badge: [13, 700, 5, false],
  mark: [13, 700, 0, false],
  note: [12, 700, 5, false],
  remark: [12, 600, 0, false],
  region: [14, 700, 0, false],
});
/** Between a line and a label beside it. */
export const LANE_GAP = 4;
const SHARES = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74];

/** @param {keyof typeof KINDS} kind @param {string} text @returns {Label} */
export function label(kind, text, more = {}) {
  const [fontSize, weight, padding, mono] = KINDS[kind];
  const lines = text.split("\n");
  const width = (d3.max(lines, (line) => textWidth(line, fontSize, weight, mono)) ?? 0) + 2 * padding;
  const height = lines.length * (fontSize + 1) + padding;
  return {
    kind,
    lines,
    fontSize,
    weight,
    boxed: padding > 0,
    width: Math.max(width, padding ? height : 0),
    height,
    x: 0,
    y: 0,
    ...more,
  };
}

/** Of a line's two directions, the one in which text is not upside down. @param {number} angle */
const readable = (angle) => Math.atan(Math.tan(angle + 0.02)) - 0.02;

/** Finds each label a free place near its subject. One that finds none is left out, so the important ones must come first. */
export class LabelPlacer {
  /** @type {Label[]} */
  placed = [];
  /** How many of the labels whose subject is in view have found no place. */
  hidden = 0;

  /** @param {Scene} scene @param {Size} size @param {Point[][]} lines */
  constructor(scene, size, lines) {
    this.scene = scene;
    this.size = size;
    this.space = new FreeSpace(size);
    for (const line of lines) this.space.addLine(line);
    for (const icon of scene.icons) this.space.addIcon(icon);
  }

  /** @param {Icon} icon @param {Label} text */
  besideIcon(icon, text, gaps = [4, 12]) {
    return this.anywhere(icon, text, () => {
      const directions = this.scene.freeDirections(icon);
      return gaps.flatMap((gap) =>
        directions.map((angle) => polar(icon, angle, reach(icon, angle) + gap + clearance(text, angle + Math.PI / 2))),
      );
    });
  }

  /** Along the line that leaves an icon, on its own half of that. @param {Icon} icon @param {Cable} cable @param {Label} text */
  atEnd(icon, cable, text) {
    const angle = angleOf(icon, cable);
    // Its angle says to which of a node's lines it belongs. A number is too short for that to matter.
    if (text.kind !== "cost") text.angle = readable(angle);
    const [length, depth] =
      text.kind === "cost"
        ? [clearance(text, angle + Math.PI / 2), clearance(text, angle)]
        : [text.width / 2, text.height / 2];
    const first = reach(icon, angle) + length - 1;
    const furthest = Math.max(first + 7, Math.min(first + 70, distance(icon, cable) - length));
    const above = (Math.cos(angle) < 0 ? 1 : -1) * (depth + LANE_GAP);
    return this.anywhere(icon, text, () =>
      d3.range(first, furthest, 3).flatMap((ahead) => [above, -above].map((side) => towards(icon, cable, ahead, side))),
    );
  }

  /** Near the middle of a line. @param {Point} from @param {Point} to @param {Label} text @param {(number | null)[]} gaps between the two, in the order of trying, with null for on the line */
  alongLine(from, to, text, gaps) {
    const angle = angleOf(from, to);
    return gaps.some((gap, tries) => {
      // Level text beside a slanting line would be too far from it to be seen as its own.
      text.angle = gap === null || text.kind === "cost" ? 0 : readable(angle);
      const depth = text.angle ? text.height / 2 : clearance(text, angle);
      const sides = gap === null ? [0] : [-depth - gap, depth + gap];
      const places = () => SHARES.flatMap((share) => sides.map((side) => between(from, to, share, side)));
      return this.anywhere(between(from, to, 0.5), text, places, tries === gaps.length - 1);
    });
  }

  /** At the end of a line of one of the lengths. @param {Icon} icon @param {Label} text @param {number[]} lengths */
  onStub(icon, text, lengths) {
    return this.anywhere(icon, text, () =>
      this.scene
        .freeDirections(icon, true)
        .flatMap((angle) =>
          lengths.map((length) => polar(icon, angle, reach(icon, angle) + length + reach(text, angle))),
        ),
    );
  }

  /** For a label that must show, even if it covers something. @param {Point & {height: number}} thing @param {Label} text */
  above({ x, y, height }, text) {
    const step = height / 2 + text.height / 2 + 3;
    const isFree = (/** @type {number} */ level) =>
      !this.placed.some(
        (other) =>
          Math.abs(other.x - x) < (other.width + text.width) / 2 &&
          Math.abs(other.y - level) < (other.height + text.height) / 2,
      );
    const levels = y < 2 * text.height ? [y + step] : [y - step, y + step];
    const level = [...levels, y + step + text.height].find(isFree) ?? levels[0];
    this.placed.push(Object.assign(text, { x, y: level, angle: 0 }));
    this.space.addBox(text, text);
  }

  /** On the point, or else close to it. @param {Point} point @param {Label} text */
  near(point, text) {
    const ring = (/** @type {number} */ gap) =>
      d3.range(8).map((step) => {
        const angle = ((step + 2) * Math.PI) / 4;
        return polar(point, angle, clearance(text, angle + Math.PI / 2) + gap);
      });
    return (
      this.anywhere(point, text, () => [point], false) || this.anywhere(point, text, () => [0, 12, 22].flatMap(ring))
    );
  }

  /** @param {Point} point */
  shows({ x, y }) {
    return x >= 0 && y >= 0 && x <= this.size.width && y <= this.size.height;
  }

  /** Says whether it has found a place. @param {Point} subject @param {Label} text @param {() => Point[]} places */
  anywhere(subject, text, places, lastTry = true) {
    if (!this.shows(subject)) return false;
    const place = this.space.claim(text, places());
    if (place) this.placed.push(Object.assign(text, { x: place.x, y: place.y }));
    else if (lastTry) this.hidden++;
    return !!place;
  }
}
