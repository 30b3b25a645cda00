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
    for (const icon of scene.icons) this.space.take(icon, icon);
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

  /** Beside the line that leaves an icon, on its own half of that. @param {Icon} icon @param {Cable} cable @param {Label} text */
  atEnd(icon, cable, text) {
    const angle = angleOf(icon, cable);
    const first = reach(icon, angle) + clearance(text, angle + Math.PI / 2) - 4;
    const aside = clearance(text, angle) + 3;
    const furthest = Math.max(
      first + 13,
      Math.min(first + 50, distance(icon, cable) - (first - reach(icon, angle)) / 2),
    );
    return this.anywhere(icon, text, () =>
      d3
        .range(first, furthest, 4)
        .flatMap((ahead) => [-aside, aside, -aside - 5, aside + 5].map((side) => towards(icon, cable, ahead, side))),
    );
  }

  /** On the line, unless it is to be `beside` it or has no room there. @param {Point} from @param {Point} to @param {Label} text */
  alongLine(from, to, text, beside = false) {
    const aside = clearance(text, angleOf(from, to)) + 3;
    const on = beside ? [] : SHARES.map((share) => between(from, to, share));
    const off = SHARES.flatMap((share) => [-aside, aside].map((side) => between(from, to, share, side)));
    return (
      this.anywhere(between(from, to, 0.5), text, () => on, false) ||
      this.anywhere(between(from, to, 0.5), text, () => off)
    );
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

  /** Says whether it has found a place. @param {Point} subject @param {Label} text @param {() => Point[]} places */
  anywhere({ x, y }, text, places, lastTry = true) {
    if (x < 0 || y < 0 || x > this.size.width || y > this.size.height) return false;
    const place = this.space.claim(text, places());
    if (place) this.placed.push(Object.assign(text, { x: place.x, y: place.y }));
    else if (lastTry) this.hidden++;
    return !!place;
  }
}
