// Points and directions on the map, in pixels.

/** The point so far from one towards another, and so far to its right. @param {Point} from @param {Point} to @param {number} ahead */
export function towards(from, to, ahead, aside = 0) {
  const length = distance(from, to) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  return { x: from.x + dx * ahead - dy * aside, y: from.y + dy * ahead + dx * aside };
}

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @param {Point} from @param {Point} to @param {number} share */
export const between = (from, to, share, aside = 0) => towards(from, to, share * distance(from, to), aside);

/** @param {Point} from @param {Point} to */
export const angleOf = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** @param {Point} from @param {number} angle @param {number} length */
export const polar = (from, angle, length) => ({
  x: from.x + Math.cos(angle) * length,
  y: from.y + Math.sin(angle) * length,
});

/** From the centre of a box with round corners to its edge. @param {Size} box @param {number} angle */
export function reach({ width, height }, angle) {
  const radius = Math.min(width, height) / 2;
  const straight = Math.abs(Math.cos(angle)) * (width / 2 - radius) + Math.abs(Math.sin(angle)) * (height / 2 - radius);
  return Math.min(radius + straight, height / 2 / Math.abs(Math.sin(angle)));
}

/** How far a box's centre must be from a line, for the box to touch it. @param {Size} box @param {number} angle that of the line */
export const clearance = ({ width, height }, angle) =>
  (Math.abs(Math.sin(angle)) * width + Math.abs(Math.cos(angle)) * height) / 2;

/** @param {Point} point */
export const pair = ({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`;

/** @param {Point} point */
export const translate = (point) => `translate(${pair(point)})`;
