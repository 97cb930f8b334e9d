// What the set-up form and the calculator share: amounts shown back as the server reads them, and suggestions.

function showReadings(said) {
  for (const [id, { text, good }] of Object.entries(said)) {
    const field = document.getElementById(id);
    const place = document.getElementById(`${id}-said`);
    if (!place || (field.hasAttribute("aria-invalid") && field.value === field.defaultValue)) continue;
    const line = Object.assign(document.createElement("p"), { className: good ? "understood" : "error", textContent: text });
    place.replaceChildren(...(text ? [line] : []));
    if (good) field.removeAttribute("aria-invalid");
    else field.setAttribute("aria-invalid", "true");
  }
}

// `onAnswer` gets the rest of the server's answer. Gives a function that asks again.
export function watchTerms(form, onAnswer = () => {}) {
  const { floor } = form.elements;
  let asked = 0;
  let pause;
  let suggested = null; // what we last put into `floor`; null until its rule is picked

  async function ask() {
    const mine = ++asked;
    const short = [...new FormData(form)].filter(([name, value]) => typeof value === "string" && name !== "table");
    const response = await fetch(form.dataset.readBack, { method: "POST", body: new URLSearchParams(short) });
    const answer = await response.json();
    if (mine !== asked) return;
    showReadings(answer.said);
    onAnswer(answer);
    if (floor?.value === suggested && answer.floor !== suggested) {
      floor.value = suggested = answer.floor;
      refresh(0);
    }
  }

  function refresh(wait = 300) {
    clearTimeout(pause);
    pause = setTimeout(() => ask().catch(() => {}), wait);
  }

  form.addEventListener("input", ({ target }) => {
    if (target.matches("[data-unbalanced]")) suggested ??= "";
    const follows = suggested !== null || form.elements.with_sizes?.checked;
    if (follows || target.matches("[data-amount], [type=date], [name=currency], [name$=heads]")) refresh();
  });

  for (const group of form.querySelectorAll("[data-suggest]")) {
    group.hidden = false;
    group.addEventListener("click", (event) => {
      if (!event.target.value) return;
      document.getElementById(group.dataset.suggest).value = event.target.value;
      refresh(0);
    });
  }
  return refresh;
}
