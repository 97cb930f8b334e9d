// The bid on two rooms: shows the two rents that the answer comes to, and gives the difference a slider.

import { notation } from "./amounts.js";
import { keepDraft } from "./draft.js";
import { roundStep, spread } from "./levelling.js";
import { showWouldPay } from "./would-pay.js";

const form = document.getElementById("bid");
const { read, settled, fill, say, whole } = notation(form);
const total = Number(form.dataset.total);
const { more, budget } = form.elements;
const slider = form.querySelector("[type=range]");
const choices = [...form.elements.prefer];
const reach = Math.max(Math.abs(total) / 2, 10 * whole);
const step = roundStep(2 * reach);
let difference = more.value.trim() ? (JSON.parse(form.dataset.known).more ?? null) : 0;

function show(dragged) {
  const known = difference !== null && difference >= 0 && (!difference || choices.some((choice) => choice.checked));
  const rooms = choices.map((choice) => ({ amount: choice.checked ? difference : 0, beds: 1 }));
  spread(rooms, total - difference);
  choices.forEach((choice, index) => {
    choice.closest("label").querySelector(".amount").textContent = known ? say(rooms[index].amount) : "";
    showWouldPay(choice.closest("label"), known ? rooms[index].amount : null, say);
  });
  if (difference === null) return;
  slider.setAttribute("aria-valuetext", say(difference));
  if (dragged) return;
  slider.max = (Math.ceil(Math.max(reach, difference) / step) * step) / whole;
  slider.value = difference / whole;
}

slider.step = step / whole;
slider.hidden = false;
slider.addEventListener("input", async () => {
  const amount = Math.round(slider.value * whole);
  await settled();
  fill(more, (difference = amount));
  slider.value = amount / whole;
  show(true);
});
more.addEventListener("focus", () => more.select());
more.addEventListener("input", () =>
  read([more.value.trim() || "0", budget?.value ?? ""], (amounts) => {
    [difference] = amounts;
    show();
  }),
);
for (const choice of choices) choice.addEventListener("input", () => show());
show();
keepDraft(form);
