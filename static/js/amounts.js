// Amounts in minor units, for live feedback. Only the server reads what people type (rentsplit/web/amounts.py).

// Gives {amounts, whole} for the texts of one form, with null for each that is no amount or got no answer.
export async function ask(form, texts, terms) {
  const { value: csrfmiddlewaretoken } = form.elements.csrfmiddlewaretoken;
  const body = new URLSearchParams({ ...terms, texts: texts.join("\n"), csrfmiddlewaretoken });
  try {
    return await (await fetch(document.body.dataset.amounts, { method: "POST", body, signal: AbortSignal.timeout(4000) })).json();
  } catch {
    return { amounts: texts.map(() => null) };
  }
}

// For a form with data-digits, data-marks, data-currency, and the rent in data-rent or data-total.
export function notation(form) {
  const { currency, marks, period = "" } = form.dataset;
  const digits = Number(form.dataset.digits);
  const whole = 10 ** digits;
  const [thousands, mark, lakhs] = marks;
  const terms = { currency, digits, period, scale: form.dataset.rent ?? form.dataset.total };
  const money = (places) =>
    new Intl.NumberFormat(navigator.language, { style: "currency", currency, numberingSystem: "latn", minimumFractionDigits: places, maximumFractionDigits: places });
  const [exact, round] = [money(digits), money(0)];
  let reading = null;

  // A form is not sent while the answer to its last keystroke may still move other fields.
  form.addEventListener("submit", (event) => {
    if (!reading) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    reading.then(() => setTimeout(() => form.requestSubmit(event.submitter)));
  });

  // As rentsplit.money.amounts.write_amount: never one mark before exactly three digits, unless there are no decimals.
  function write(amount) {
    const text = String(Math.abs(amount)).padStart(digits + 1, "0");
    const [units, minor] = [text.slice(0, text.length - digits), text.slice(text.length - digits)];
    const fraction = !Number(minor) ? "" : digits === 3 ? (minor + "0").replace(/00$/, "") : minor;
    const grouped = units.replace(lakhs ? /\B(?=(\d{2})*\d{3}$)/g : /\B(?=(\d{3})+$)/g, thousands);
    const doubtful = digits > 0 && !fraction && /^\d+[.,]\d{3}$/.test(grouped);
    return (amount < 0 ? "-" : "") + (doubtful ? units : grouped) + (fraction && mark + fraction);
  }

  return {
    whole,
    say: (amount) => (amount % whole ? exact : round).format(amount / whole),

    // Calls `use` with the amounts, unless a later call has overtaken this one.
    read(texts, use) {
      const mine = ask(form, texts, terms).then(({ amounts }) => {
        if (reading !== mine) return;
        reading = null;
        use(amounts);
      });
      reading = mine;
    },

    async settled() {
      while (reading) await reading;
    },

    fill(field, amount) {
      field.value = write(amount);
      if (amount < 0) field.inputMode = "text"; // an iPhone's pad of digits has no minus
    },
  };
}
