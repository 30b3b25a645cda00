import { element, table, tableRow } from "./dom.js";
import { addressOf } from "./prefixes.js";

/** @param {Field[]} fields @returns {Field[]} */
const flattened = (fields) => fields.flatMap((field) => [field, ...flattened(field.children)]);

/** @param {Field[]} fields @returns {HTMLElement} */
function fieldList(fields) {
  return element(
    "dl",
    {},
    ...fields.flatMap(({ name, value, children }) => [
      element("dt", {}, name),
      element("dd", {}, value, ...(children.length > 0 ? [fieldList(children)] : [])),
    ]),
  );
}

/** A message's fields, and below them a table for each part that repeats. @param {Message} message @param {string | null} prefix */
export function drawFields(message, prefix) {
  const { fields } = message.tree;
  const ip = { name: "IP", value: message.addresses.replace(">", "→"), children: [], table: null };
  const chosen = prefix === null ? undefined : addressOf(prefix);
  const tables = flattened(fields)
    .flatMap((field) => field.table ?? [])
    .map(({ headings, rows }) =>
      table(
        headings,
        rows.map((row) => tableRow(row.cells, { class: row.network === chosen ? "chosen" : "" })),
      ),
    );
  return [fieldList([ip, ...fields]), ...tables];
}
