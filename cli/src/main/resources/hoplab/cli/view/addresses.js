/** @param {string} address */
const bitsOf = (address) => address.split(".").reduce((bits, octet) => bits * 256 + Number.parseInt(octet, 10), 0);

/** @param {string} prefix */
const lengthOf = (prefix) => Number(prefix.split("/")[1]);

/** @param {number} bits */
export const dotted = (bits) => [24, 16, 8, 0].map((shift) => (bits >>> shift) & 255).join(".");

/** By address and then length, as in table files. @param {string} a @param {string} b */
export const byPrefix = (a, b) => bitsOf(a) - bitsOf(b) || lengthOf(a) - lengthOf(b);

/** The prefix and all that hold it, longest first. @param {string} prefix */
export function covering(prefix) {
  const bits = bitsOf(prefix);
  return d3.range(lengthOf(prefix), -1, -1).map((length) => `${dotted(bits - (bits % 2 ** (32 - length)))}/${length}`);
}
