// A prefix is its text everywhere in the page. Only this module knows how an address is written.

/** @type {Map<string, {address: string, bits: string}>} */
const parsed = new Map();

/** Its address, and the bits that its length covers, as zeros and ones. @param {string} prefix */
function parse(prefix) {
  let value = parsed.get(prefix);
  if (!value) {
    const [address = "", length] = prefix.split("/");
    const octets = address.split(".").map((octet) => Number(octet).toString(2).padStart(8, "0"));
    value = { address, bits: octets.join("").slice(0, Number(length)) };
    parsed.set(prefix, value);
  }
  return value;
}

/** @param {string} prefix */
export const addressOf = (prefix) => parse(prefix).address;

/** By address and then length, as in table files. @param {string} a @param {string} b */
export const byPrefix = (a, b) => d3.ascending(parse(a).bits, parse(b).bits);

/** The prefix and those of the others that hold it, longest first. @param {string} prefix @param {string[]} others */
export function covering(prefix, others) {
  const { bits } = parse(prefix);
  const shorter = others.filter((other) => other !== prefix && bits.startsWith(parse(other).bits));
  return [prefix, ...d3.sort(shorter, (other) => -parse(other).bits.length)];
}

/** The numbers of an address that its subnet does not fix, as in ".1". @param {string} address @param {string} subnet */
export function hostPart(address, subnet) {
  const fixed = Math.min(3, Math.floor(parse(subnet).bits.length / 8));
  return fixed === 0 ? address : `.${address.split(".").slice(fixed).join(".")}`;
}
