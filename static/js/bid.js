// Sliders for the bid form. Raising one room lowers the others, but typing never changes what was typed before.

import { notation } from "./amounts.js";
import { keepDraft } from "./draft.js";
import { roundStep, spread } from "./levelling.js";
import { showWouldPay } from "./would-pay.js";

const form = document.getElementById("bid");
const { read, settled, fill, say, whole } = notation(form);
const total = form.dataset.total === "" ? null : Number(form.dataset.total);
const known = JSON.parse(form.dataset.known);
const note = document.getElementById("shift");

const rows = [...form.querySelectorAll(".bid:not(.alone)")].map((row) => {
  const beds = Number(row.dataset.beds ?? 0);
  const field = row.querySelector("[type=text]");
  return {
    field,
    amount: known[field.name] ?? null,
    slider: row.querySelector("[type=range]"),
    beds,
    weight: beds || Number(row.dataset.sign),
    start: Number(row.dataset.start ?? 0),
  };
});
const rooms = rows.filter((row) => row.beds);
const places = rooms.reduce((sum, room) => sum + room.beds, 0);
const reach = Math.max(...rooms.map((room) => 2 * Math.abs(room.start)), 10 * whole);
const step = roundStep(reach);

// The budget's marks count too, as they do when the form is sent.
function readAll(then) {
  const fields = [...form.querySelectorAll("[type=text]")];
  read(fields.map((field) => field.value), (amounts) => {
    for (const row of rows) row.amount = amounts[fields.indexOf(row.field)];
    then();
  });
}

const readable = () => rows.every((row) => row.amount !== null);
const missing = () => total - rows.reduce((sum, row) => sum + row.weight * row.amount, 0);

// One go at one field or slider. It is always measured from where it began, so that odd cents do not pile up in the
// first room, and a half-typed amount leaves no trace.
let edit = null;

function begin(control, row) {
  if (edit?.control !== control) edit = { control, from: row.amount, before: new Map(rooms.map((room) => [room, [room.amount, room.field.value]])) };
}

function move(others, gap) {
  for (const room of others) [room.amount, room.field.value] = edit.before.get(room);
  if (total === null || !others.length || others.some((room) => room.amount === null) || gap() === null) return;
  spread(others, gap());
  for (const room of others) fill(room.field, room.amount);
}

function show(dragged) {
  for (const { slider, amount } of rooms) {
    if (amount !== null) slider.setAttribute("aria-valuetext", say(amount));
    showWouldPay(slider.closest(".bid"), amount, say);
    if (slider === dragged) continue;
    slider.min = Math.min(0, Math.floor(amount / step) * step) / whole;
    slider.max = (Math.ceil(Math.max(reach, amount) / step) * step) / whole;
    if (amount !== null) slider.value = amount / whole;
  }
  if (!note) return;
  const shift = total !== null && readable() ? Math.trunc(missing() / places) : 0;
  note.hidden = !shift;
  note.textContent = shift ? note.dataset[shift > 0 ? "up" : "down"].replace("AMOUNT", () => say(Math.abs(shift))) : "";
}

for (const row of rows) {
  row.typed = row.amount !== row.start;
  row.field.addEventListener("focus", () => row.field.select());
  row.field.addEventListener("input", () => {
    row.typed = true;
    begin(row.field, row);
    readAll(() => {
      // An extra is paid for out of all rooms alike, unless they were typed.
      const others = rooms.filter((room) => !room.typed);
      move(others, () => (readable() ? missing() : null));
      // Somebody may have moved on to the next field meanwhile, and is about to type over it.
      others.find((room) => room.field === document.activeElement)?.field.select();
      show();
      changed();
    });
  });
  if (!row.slider) continue;
  row.slider.step = step / whole;
  row.slider.hidden = total !== null && rooms.length < 2;
  row.slider.addEventListener("input", async () => {
    const amount = Math.round(row.slider.value * whole);
    await settled();
    begin(row.slider, row);
    fill(row.field, (row.amount = amount));
    // A slider passes on its own movement only, so that amounts typed off the total keep their order.
    move(rooms.filter((room) => room !== row), () => (edit.from === null ? null : (edit.from - amount) * row.beds));
    row.slider.value = amount / whole;
    show(row.slider);
  });
}

show();
const changed = keepDraft(form);
