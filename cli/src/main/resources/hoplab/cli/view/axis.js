/**
 * A time axis on which every change can be seen. A count to infinity may take 15 ms and a timeout three minutes, so
 * the room between two moments grows only with the logarithm of the time between them.
 * @param {number[]} moments sorted @param {number} from @param {number} to @param {number} left @param {number} right
 */
export function elasticAxis(moments, from, to, left, right) {
  const knots = [from, ...moments.filter((at) => at > from && at <= to), to + 1];
  const room = [0, ...d3.cumsum(d3.pairs(knots), ([a, b]) => Math.log10(9 + b - a) ** 1.5)];
  const total = room.at(-1) ?? 1;
  return d3
    .scaleLinear(
      knots,
      room.map((each) => left + ((right - left) * each) / total),
    )
    .clamp(true);
}

/** Those of the times that leave room for their labels. @param {number[]} times @param {(at: number) => number} x @param {number} gap */
export function spaced(times, x, gap) {
  /** @type {number[]} */
  const kept = [];
  for (const at of times) {
    const last = kept.at(-1);
    if (last === undefined || x(at) - x(last) >= gap) kept.push(at);
  }
  return kept;
}
