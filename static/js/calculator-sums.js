// The running sum beside a person's name. Reading amounts is the server's job: anything in doubt gives no sum here.

const PLAIN = /^(-?\d{1,11})(?:[.,](\d{1,2}))?$/;

// `terms` are pairs of a typed amount and how many times it counts. Gives the sum as text, or "".
export function sumOf(terms) {
  const typed = terms.filter(([text]) => text.trim());
  let hundredths = 0;
  for (const [text, times] of typed) {
    const parts = PLAIN.exec(text.trim());
    if (!parts) return "";
    hundredths += times * Number(parts[1] + (parts[2] ?? "").padEnd(2, "0"));
  }
  if (!typed.length || !Number.isSafeInteger(hundredths)) return "";
  return (hundredths / 100).toLocaleString(navigator.language, { minimumFractionDigits: hundredths % 100 ? 2 : 0 });
}
