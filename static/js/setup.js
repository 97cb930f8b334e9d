// The set-up form: adds and removes rows in place, and shows each amount back as the server reads it.

const form = document.querySelector("form.setup");

function renumber(list) {
  const pattern = list.querySelector("template").content;
  list.querySelectorAll(".row").forEach((row, index) => {
    const numbered = (text) => text.replace("#", index + 1);
    const title = numbered(pattern.querySelector(".row").getAttribute("aria-label"));
    row.setAttribute("aria-label", title);
    row.querySelector("label").textContent = row.querySelector("[type=text]").placeholder = title;
    const remove = numbered(pattern.querySelector("[data-remove]").getAttribute("aria-label"));
    row.querySelector("[data-remove]").setAttribute("aria-label", remove);
  });
}

form.addEventListener("click", (event) => {
  const button = event.target.closest("[data-add], [data-remove]");
  if (!button) return;
  event.preventDefault();
  const list = button.closest("[data-rows]");
  const template = list.querySelector("template");
  if (button.matches("[data-add]")) {
    const key = Math.max(-1, ...[...list.querySelectorAll(".row")].map((row) => Number(row.dataset.key))) + 1;
    template.insertAdjacentHTML("beforebegin", template.innerHTML.replaceAll(`__${list.dataset.rows}__`, key));
    renumber(list);
    template.previousElementSibling.querySelector("[type=text]").focus();
  } else {
    button.closest(".row").remove();
    renumber(list);
    list.querySelector("[data-add]").focus();
  }
});

let asked = 0;

async function readBack() {
  const mine = ++asked;
  const body = new URLSearchParams(new FormData(form));
  const readings = await fetch(form.dataset.readBack, { method: "POST", body }).then((answer) => answer.json(), () => ({}));
  if (mine !== asked) return;
  for (const [id, { text, good }] of Object.entries(readings)) {
    const field = document.getElementById(id);
    const said = document.getElementById(`${field?.id}-said`);
    if (!said || (field.hasAttribute("aria-invalid") && field.value === field.defaultValue)) continue;
    const line = Object.assign(document.createElement("p"), { className: good ? "understood" : "error", textContent: text });
    said.replaceChildren(...(text ? [line] : []));
    if (good) field.removeAttribute("aria-invalid");
    else field.setAttribute("aria-invalid", "true");
  }
}

let pause;
form.addEventListener("input", (event) => {
  if (!event.target.matches("[data-amount], [name=currency], [name$=heads]")) return;
  clearTimeout(pause);
  pause = setTimeout(() => readBack().catch(() => {}), 500);
});

for (const group of form.querySelectorAll("[data-suggest]")) {
  group.hidden = false;
  group.addEventListener("click", (event) => {
    if (!event.target.value) return;
    const field = document.getElementById(group.dataset.suggest);
    field.value = event.target.value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
