// The running sum beside each person's name. Anything in doubt gives no sum.

import { ask } from "./amounts.js";

let pause;

// `rows` holds, for each person, pairs of a typed amount and how many times it counts. `show` gets a text for each.
export function sumUp(form, rows, show) {
  const typed = rows.map((terms) => terms.filter(([text]) => text.trim()));
  clearTimeout(pause);
  if (!typed.flat().length) return show(rows.map(() => ""));
  const mine = (pause = setTimeout(async () => {
    const { amounts, whole } = await ask(form, typed.flat().map(([text]) => text), { currency: form.elements.currency.value });
    const sumOf = (terms) => terms.reduce((sum, [, times]) => sum + (amounts.shift() ?? NaN) * times, terms.length ? 0 : NaN);
    const written = (sum) =>
      (sum / whole).toLocaleString(navigator.language, { numberingSystem: "latn", minimumFractionDigits: sum % whole ? Math.log10(whole) : 0 });
    if (pause === mine) show(typed.map(sumOf).map((sum) => (Number.isSafeInteger(sum) ? written(sum) : "")));
  }, 250));
}
