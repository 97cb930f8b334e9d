// Sliders for the bid form. Raising one room lowers the others, but typing never changes what was typed before.

import { notation } from "./amounts.js";
import { spread } from "./levelling.js";

const form = document.getElementById("bid");
const { read, write, say, whole } = notation(form);
const total = form.dataset.total === "" ? null : Number(form.dataset.total);
const even = Number(form.dataset.even);
const note = document.getElementById("shift");

const rows = [...form.querySelectorAll(".bid")].map((row) => {
  const field = row.querySelector("[type=text]");
  const beds = Number(row.dataset.beds ?? 0);
  const slider = row.querySelector("[type=range]");
  return { field, slider, beds, weight: beds || Number(row.dataset.sign), amount: read([field.value])[0], typed: false };
});
const rooms = rows.filter((row) => row.beds);
const places = rooms.reduce((sum, room) => sum + room.beds, 0);
const reach = Math.max(2 * Math.abs(even), 10 * whole);
// A round step, about as fine as a finger can place it.
const power = 10 ** Math.floor(Math.log10(Math.max(reach / 400, 1)));
const step = reach / 400 >= 5 * power ? 5 * power : power;

const readable = () => rows.every((row) => row.amount !== null);
const missing = () => total - rows.reduce((sum, row) => sum + row.weight * row.amount, 0);

// A drag is always measured from where it began, so that odd cents do not pile up in the first room.
let drag = null;

function move(changed, others) {
  if (total === null || !readable() || !others.length) return;
  if (drag?.row !== changed) drag = { row: changed, from: new Map(others.map((room) => [room, room.amount])) };
  for (const room of others) room.amount = drag.from.get(room) ?? room.amount;
  spread(others, missing());
  for (const room of others) room.field.value = write(room.amount);
}

function show(dragged) {
  for (const { slider, amount } of rooms) {
    if (amount === null) continue;
    slider.setAttribute("aria-valuetext", say(amount));
    if (slider === dragged) continue;
    slider.min = Math.min(0, Math.floor(amount / step) * step) / whole;
    slider.max = (Math.ceil(Math.max(reach, amount) / step) * step) / whole;
    slider.value = amount / whole;
  }
  if (!note) return;
  const shift = total !== null && readable() ? Math.trunc(missing() / places) : 0;
  note.hidden = !shift;
  note.textContent = shift ? note.dataset[shift > 0 ? "up" : "down"].replace("AMOUNT", () => say(Math.abs(shift))) : "";
}

for (const row of rows) {
  row.field.addEventListener("focus", () => row.field.select());
  row.field.addEventListener("input", () => {
    row.amount = read(rows.map(({ field }) => field.value))[rows.indexOf(row)];
    row.typed = true;
    // An extra is paid for out of all rooms alike, unless they were typed.
    move(row, rooms.filter((room) => !room.typed));
    show();
  });
  if (!row.slider) continue;
  row.slider.step = step / whole;
  row.slider.hidden = total !== null && rooms.length < 2;
  row.slider.addEventListener("input", () => {
    row.amount = Math.round(row.slider.value * whole);
    row.field.value = write(row.amount);
    for (const room of rooms) room.typed = false;
    move(row, rooms.filter((room) => room !== row));
    show(row.slider);
  });
}

// After an error, everything in the form was typed by its owner.
if (form.querySelector("[aria-invalid]")) for (const room of rooms) room.typed = true;
show();
