// Amounts in minor units, for live feedback only. The server reads every field again and shows what it understood.

// The notation of a form with data-digits, data-marks and data-currency.
export function notation(form) {
  const digits = Number(form.dataset.digits);
  const [thousands, mark] = form.dataset.marks;
  const group = mark === "." ? "," : ".";
  const shape = new RegExp(`^(-?)(\\d+|[1-9]\\d{0,2}(?:[${group} '’]\\d{2,3})*[${group} '’]\\d{3})(?:[${mark}](\\d*))?$`);
  const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  const money = new Intl.NumberFormat(navigator.language, { style: "currency", currency: form.dataset.currency, ...places });

  return {
    whole: 10 ** digits,

    // Null for anything but the reader's own plain notation.
    read(text) {
      const match = shape.exec(text.trim().replace(/\s/g, " "));
      if (!match) return null;
      const fraction = match[3] ?? "";
      if (/[^0]/.test(fraction.slice(digits)) || (fraction.length === 3 && digits !== 3)) return null;
      const size = Number(match[2].replace(/\D/g, "") + fraction.slice(0, digits).padEnd(digits, "0"));
      return size > 1e12 ? null : match[1] ? -size : size;
    },

    // Never one mark before exactly three digits, which could be taken for grouping.
    write(amount) {
      const text = String(Math.abs(amount)).padStart(digits + 1, "0");
      const cut = text.length - digits;
      const fraction = digits === 3 ? (text.slice(cut) + "0").replace(/00$/, "") : text.slice(cut);
      const units = text.slice(0, cut).replace(/\B(?=(\d{3})+$)/g, digits === 2 ? thousands : "");
      return (amount < 0 ? "-" : "") + units + (fraction && mark + fraction);
    },

    say: (amount) => money.format(amount / 10 ** digits),
  };
}
