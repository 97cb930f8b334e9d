// Asks how the round stands. Keeps "who is missing" up to date, and loads the page afresh once the round moves on.

import { announce } from "./page.js";

const watch = document.querySelector("meta[name=watch]");
const people = document.getElementById("people");
const began = Date.now();
let shown = null;
let timer;

// Quick while a result is due or the reader has just arrived, then ever lazier.
function pause() {
  const waited = Date.now() - began;
  if (watch.dataset.status === "solving") return Math.min(100 + waited / 5, 3000);
  return waited < 300_000 ? 750 : Math.min(waited / 100, 15_000);
}

async function ask() {
  clearTimeout(timer);
  if (document.hidden) return;
  try {
    const answer = await fetch(watch.content);
    const now = answer.ok ? await answer.json() : null;
    if (answer.status === 404 || (now && now.stage !== watch.dataset.stage)) {
      return location.replace(location.pathname.replace(/email\/$/, ""));
    }
    if (people && now?.people && now.people !== shown) {
      people.innerHTML = now.people;
      if (shown !== null) announce(people.querySelector("p").textContent);
      shown = now.people;
    }
  } catch {
    // Offline for a moment: ask again later.
  }
  clearTimeout(timer);
  timer = setTimeout(ask, pause());
}

document.addEventListener("visibilitychange", ask);
timer = setTimeout(ask, pause());
