// The running sum beside a person's name. Anything in doubt gives no sum.

import { readAmounts } from "./amounts.js";

// `terms` are pairs of a typed amount and how many times it counts. Gives the sum as text, or "".
export function sumOf(terms) {
  const typed = terms.filter(([text]) => text.trim());
  const amounts = readAmounts(typed.map(([text]) => text), { digits: 2 });
  const hundredths = amounts.reduce((sum, amount, index) => sum + amount * typed[index][1], 0);
  if (!typed.length || amounts.includes(null) || !Number.isSafeInteger(hundredths)) return "";
  return (hundredths / 100).toLocaleString(navigator.language, { numberingSystem: "latn", minimumFractionDigits: hundredths % 100 ? 2 : 0 });
}
