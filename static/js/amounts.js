// Amounts in minor units, for live feedback only: the server reads every field again (rentsplit/money/amounts.py).
// This reader knows fewer spellings than the server's. Where it is not sure to agree, it gives null.

const GROUPED = /^(?:[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*|[1-9]\d?([., '])(?:\d{2}\2)+\d{3})$/;
// One mark before exactly three digits: grouping, or a decimal mark.
const DOUBTFUL = /^[1-9]\d{0,2}[.,]\d{3}$/;
const ZEROS = ["0", "０", "٠", "۰", "०"].map((zero) => zero.codePointAt(0));
const LARGEST = 1e12;
const OUT_OF_SCALE = 10; // times the rent

// Latin digits and plain marks, or "" for digits of two scripts.
function tidy(text) {
  const scripts = new Set();
  const plain = text
    .replace(/[！-～]/g, (wide) => String.fromCodePoint(wide.codePointAt(0) - 0xfee0))
    .replace(/\p{Nd}/gu, (digit) => {
      const zero = ZEROS.findLast((first) => first <= digit.codePointAt(0) && digit.codePointAt(0) < first + 10);
      scripts.add(zero);
      return zero ? digit.codePointAt(0) - zero : "?";
    })
    .replace(/[\u00a0\u2009\u202f\u3000]/g, " ")
    .replace(/[’٬]/g, "'")
    .replace("−", "-");
  return scripts.size > 1 ? "" : plain.trim();
}

// {negative, whole, fraction, mark, doubtful}, or null. `mark` is the decimal mark that it uses or implies.
function takeApart(text, signs) {
  const parts = /^(-?)([^\d.,-]*)(\d[\d., '٫]*?)( ?[^\d.,٫ ']*)$/.exec(tidy(text));
  if (!parts || text.length > 60) return null;
  const [, minus, before, digits, after] = parts;
  if (![before, after].every((side) => !side.trim() || signs.includes(side.trim().toUpperCase()))) return null;
  const figure = (whole, fraction, mark) => ({ negative: !!minus, whole: whole.replace(/\D/g, ""), fraction, mark });
  if (/^\d+$/.test(digits)) return figure(digits, "", "");
  if (DOUBTFUL.test(digits)) return { ...figure(digits, "", digits.at(-4)), doubtful: true };
  if (GROUPED.test(digits)) return figure(digits, "", digits.includes(",") ? "." : digits.includes(".") ? "," : "");
  const [, whole, mark, fraction] = /^(.+)([.,٫])(\d*)$/.exec(digits) ?? [];
  const wellFormed = whole && !whole.includes(mark) && (/^\d+$/.test(whole) || GROUPED.test(whole));
  return wellFormed ? figure(whole, fraction, mark) : null;
}

// The amounts of one form, which settle each other's doubtful marks. `signs` are the currency's, in capitals, and
// `scale` is the rent. Without a scale, nothing doubtful is read in a currency with decimals.
export function readAmounts(texts, { digits, signs = [], scale = 0 }) {
  const figures = texts.map((text) => takeApart(text, signs));
  const marks = figures.filter((figure) => figure && !figure.doubtful).map((figure) => figure.mark);
  // A spelling that only the server knows may hold a decimal mark too.
  marks.push(...texts.filter((_, index) => !figures[index]).flatMap((text) => (/\p{Nd}/u.test(text) ? [".", ","] : [])));
  return figures.map((figure) => {
    if (!figure || /[^0]/.test(figure.fraction.slice(digits))) return null;
    const size = Number(figure.whole + figure.fraction.slice(0, digits).padEnd(digits, "0"));
    const inScale = digits === 0 || size <= OUT_OF_SCALE * Math.abs(scale);
    const grouping = digits < 3 && !marks.includes(figure.mark) && inScale;
    if (size > LARGEST || (figure.doubtful && !grouping)) return null;
    return figure.negative ? 0 - size : size;
  });
}

export function signsOf(currency) {
  const symbols = ["symbol", "narrowSymbol"].map((currencyDisplay) => {
    const parts = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay }).formatToParts(1);
    return parts.find((part) => part.type === "currency").value;
  });
  // Letters alone can mean other things: the K of a kwacha is also a thousand.
  return [currency, ...symbols.filter((symbol) => /\p{Sc}/u.test(symbol))].map((sign) => sign.toUpperCase());
}

// The notation of a form with data-digits, data-marks, data-currency, and the rent in data-rent or data-total.
export function notation(form) {
  const { currency, marks } = form.dataset;
  const digits = Number(form.dataset.digits);
  const rules = { digits, signs: signsOf(currency), scale: Number(form.dataset.rent ?? form.dataset.total) };
  const [thousands, mark] = marks;
  const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  const money = new Intl.NumberFormat(navigator.language, { style: "currency", currency, numberingSystem: "latn", ...places });

  return {
    whole: 10 ** digits,
    read: (texts) => readAmounts(texts, rules),

    // Never a decimal mark before exactly three digits, which could be taken for grouping.
    write(amount) {
      const text = String(Math.abs(amount)).padStart(digits + 1, "0");
      const cut = text.length - digits;
      const fraction = digits === 3 ? (text.slice(cut) + "0").replace(/00$/, "") : text.slice(cut);
      const units = text.slice(0, cut).replace(/\B(?=(\d{3})+$)/g, digits < 3 ? thousands : "");
      return (amount < 0 ? "-" : "") + units + (fraction && mark + fraction);
    },

    say: (amount) => money.format(amount / 10 ** digits),
  };
}
