// The set-up form: adds and removes rows in place, lists the rooms beside each person, and shows the rents by size.

import { watchTerms } from "./terms.js";

const form = document.querySelector("form.setup");
const rowsOf = (side) => [...form.querySelectorAll(`[data-rows=${side}] .row`)];
const nameField = (row) => row.querySelector("[type=text]");

const refresh = watchTerms(form, ({ bySize, percents }) => {
  const place = document.getElementById("f-by-size");
  if (place) place.innerHTML = bySize;
  for (const stated of form.querySelectorAll("[data-percent]")) stated.textContent = percents[stated.dataset.percent];
});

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

// Each person's row offers the rooms as they are named now. What was ticked or chosen stays.
function listRooms() {
  if (!form.querySelector(":is([name=with_ruled], [name=with_kept], [name=with_rooms]):checked")) return;
  const rooms = rowsOf("rooms").map((row) => [row.dataset.key, nameField(row).value.trim() || nameField(row).placeholder]);
  const pattern = document.getElementById("ruled-out").innerHTML;
  for (const person of rowsOf("people")) {
    const [ticks, select] = [person.querySelector(".ticks"), person.querySelector("select[name$='.room']")];
    const ticked = [...ticks.querySelectorAll(":checked")].map((box) => box.name);
    const chosen = select.value;
    ticks.innerHTML = rooms.map(([key]) => pattern.replaceAll("__people__", person.dataset.key).replaceAll("__rooms__", key)).join("");
    rooms.forEach(([, name], at) => (ticks.children[at].querySelector("bdi").textContent = name));
    for (const box of ticks.querySelectorAll("input")) box.checked = ticked.includes(box.name);
    select.replaceChildren(select.options[0], ...rooms.map(([key, name]) => new Option(name, key, false, key === chosen)));
  }
}

let lastKey = Math.max(...[...form.querySelectorAll(".row")].map((row) => Number(row.dataset.key)), 0);

form.addEventListener("click", (event) => {
  const button = event.target.closest("[data-add], [data-remove]");
  if (!button) return;
  event.preventDefault();
  const list = button.closest("[data-rows]");
  const template = list.querySelector("template");
  if (button.matches("[data-add]")) {
    template.insertAdjacentHTML("beforebegin", template.innerHTML.replaceAll(`__${list.dataset.rows}__`, ++lastKey));
    nameField(template.previousElementSibling).focus();
  } else {
    button.closest(".row").remove();
    list.querySelector("[data-add]").focus();
  }
  renumber(list);
  listRooms();
  refresh();
});

form.addEventListener("input", ({ target }) => {
  if (target.matches("[name^=with_], [name^='rooms.'][name$='.name']")) listRooms();
});

// Enter goes on to the next field, and at last to the button. It never sends the form.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input[type=text]")) return;
  event.preventDefault();
  const stops = [...form.querySelectorAll("input[type=text], button.primary")];
  const isShown = (stop) => stop.getClientRects().length && !stop.closest("details:not([open])");
  stops.slice(stops.indexOf(event.target) + 1).find(isShown)?.focus();
});

// A list pasted into an empty name goes to the paste box, which the server turns into rows.
form.addEventListener("paste", (event) => {
  const side = /^(\w+)\.\d+\.name$/.exec(event.target.name)?.[1];
  const box = form.elements[`paste.${side}`];
  const text = event.clipboardData.getData("text").trim();
  if (!box || event.target.value || !/[\n\t,;，、،]/.test(text)) return;
  event.preventDefault();
  box.value = text;
  form.requestSubmit(form.querySelector("[data-update]"));
});
