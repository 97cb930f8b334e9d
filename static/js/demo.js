// The front page's house follows its slider. The server has worked out every step.

import { announce } from "./page.js";

const form = document.getElementById("demo");
const steps = JSON.parse(form.dataset.steps);
const slider = form.elements.worth;

slider.addEventListener("input", () => {
  const { worth, beds } = steps[slider.value];
  document.getElementById("worth-shown").textContent = worth;
  slider.setAttribute("aria-valuetext", worth);
  form.querySelectorAll(".bed").forEach((bed, at) => {
    const [who, amount, colour, own] = beds[at];
    bed.className = `bed c${colour}${own ? " own" : ""}`;
    bed.querySelector(".name bdi").textContent = who;
    bed.querySelector("strong").textContent = amount;
  });
});
slider.addEventListener("change", () => announce(steps[slider.value].outcome));
