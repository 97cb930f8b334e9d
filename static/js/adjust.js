// The proposal form: shows what is left of the total, and turns taking somebody's room into a swap.

import { notation } from "./amounts.js";

const form = document.getElementById("adjust");
const { read, say } = notation(form);
const note = document.getElementById("left");
const people = [...form.querySelectorAll(".adjust")].map((row) => {
  const room = row.querySelector("select");
  return { room, rent: row.querySelector("input"), held: room?.value };
});

const tally = () => read(people.map((person) => person.rent.value), show);

function show(amounts) {
  note.hidden = amounts.includes(null);
  const over = amounts.reduce((sum, amount) => sum + amount, 0) - Number(form.dataset.total);
  const text = note.dataset[over > 0 ? "over" : over < 0 ? "under" : "right"];
  note.textContent = text.replace("AMOUNT", () => say(Math.abs(over)));
  note.classList.toggle("warn", over !== 0);
}

for (const person of people) {
  person.room?.addEventListener("change", () => {
    const there = people.filter((other) => other !== person && other.room.value === person.room.value);
    if (there.length >= Number(person.room.selectedOptions[0].dataset.beds)) {
      const other = there.at(-1);
      other.room.value = other.held = person.held;
      [other.rent.value, person.rent.value] = [person.rent.value, other.rent.value];
    }
    person.held = person.room.value;
  });
}

form.addEventListener("input", tally);
form.addEventListener("change", ({ target }) => target.matches("select") && tally());
tally();
