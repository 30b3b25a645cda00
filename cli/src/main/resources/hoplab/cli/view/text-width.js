const context = document.createElement("canvas").getContext("2d");
/** @type {Map<string, number>} */
const known = new Map();

/** In pixels, in one of the page's two fonts. @param {string} text @param {number} size */
export function textWidth(text, size, weight = 400, mono = false) {
  const key = `${weight} ${mono} ${text}`;
  if (!known.has(key) && context) {
    context.font = `${weight} 100px ${fontFamily(mono)}`;
    known.set(key, context.measureText(text).width / 100);
  }
  return (known.get(key) ?? 0) * size;
}

/** @param {boolean} mono */
export const fontFamily = (mono) =>
  getComputedStyle(document.documentElement).getPropertyValue(mono ? "--mono" : "--sans");

/** With an ellipsis if it is too wide, and empty if hardly any of it fits. @param {string} text @param {number} width @param {number} size @param {number} weight */
export function shortened(text, width, size, weight) {
  const letters = Math.floor((text.length * width) / textWidth(text, size, weight));
  return letters >= text.length ? text : letters < 6 ? "" : `${text.slice(0, letters - 3)}…`;
}
