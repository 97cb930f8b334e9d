// Asks whether anything has happened in the house, and if so brings the page up to date in place.

import { morph } from "./morph.js";
import { announce, enliven } from "./page.js";

const watchOf = (page) => page.querySelector("meta[name=watch]");
const watch = watchOf(document);
const LEFT_ALONE = 600_000;
const OVERDUE = 21_000; // by when the server offers to try solving again
const HELD = 25; // seconds for which the server may hold back "nothing new"
let changedAt = Date.now();
let touchedAt = Date.now();
let asking; // aborts the request that is under way
let timer;

function pause() {
  if (watch.dataset.pace === "now") return Math.min(100 + (Date.now() - changedAt) / 5, 2400);
  const leftAlone = Date.now() - Math.max(changedAt, touchedAt) > LEFT_ALONE;
  return leftAlone ? 15_000 : 2400;
}

const files = (page) => [...page.querySelectorAll("script[src], link[rel=stylesheet]")].map((one) => one.outerHTML).join();
const textOf = (selector) => document.querySelector(selector)?.textContent ?? "";
const NEWS = ["h1", "#ahead h2", "#people p", "#assents", "#meanwhile"];

async function refresh(signal) {
  const answer = await fetch(location.href, { signal });
  if (answer.status === 429 || answer.status >= 500) return;
  if (answer.redirected) return location.replace(answer.url);
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html");
  // It has become another kind of page: a form to bid on, or a link that leads nowhere.
  if (!watchOf(fresh) || files(fresh) !== files(document)) return location.reload();
  const before = NEWS.map(textOf);
  enliven(fresh);
  morph(watch, watchOf(fresh));
  morph(document.querySelector(watch.dataset.part), fresh.querySelector(watch.dataset.part));
  document.title = fresh.title;
  changedAt = Date.now();
  const news = NEWS.map(textOf).find((text, at) => text && text !== before[at]);
  if (news) announce(news);
  if (textOf("h1") !== before[0] && !document.activeElement.matches("input")) scrollTo(0, 0);
}

async function ask() {
  if (document.hidden || asking) return;
  clearTimeout(timer);
  asking = new AbortController();
  const askedAt = Date.now();
  const lost = setTimeout(() => asking.abort(), (HELD + 5) * 1000); // a phone that changes its network hears nothing
  try {
    const headers = { "If-None-Match": `"${watch.dataset.seen}"` };
    if (watch.dataset.pace === "soon") headers.Prefer = `wait=${HELD}`;
    const { status } = await fetch(watch.content, { headers, signal: asking.signal });
    const overdue = watch.dataset.pace === "now" && Date.now() - changedAt > OVERDUE;
    if (status === 200 || status === 404 || overdue) await refresh(asking.signal);
  } catch {
    // Offline for a moment: ask again later.
  }
  clearTimeout(lost);
  asking = undefined;
  // The time for which the answer was held counts as pause.
  timer = setTimeout(ask, Math.max(pause() - (Date.now() - askedAt), 100));
}

function touched() {
  const wasLeftAlone = Date.now() - touchedAt > LEFT_ALONE;
  touchedAt = Date.now();
  if (wasLeftAlone) ask();
}

for (const kind of ["pointermove", "pointerdown", "keydown"]) addEventListener(kind, touched, { passive: true });
document.addEventListener("visibilitychange", () => {
  touchedAt = Date.now();
  if (document.hidden) asking?.abort();
  else ask();
});
timer = setTimeout(ask, pause());
