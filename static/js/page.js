// Small helps for every page. Copy, share and print buttons are hidden until this has run.

export function announce(text) {
  document.getElementById("announcer").textContent = text;
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain HTTP has no clipboard API.
    const focused = document.activeElement;
    const carrier = Object.assign(document.createElement("textarea"), { value: text, readOnly: true, className: "unseen" });
    focused.after(carrier);
    carrier.select();
    const copied = document.execCommand("copy");
    carrier.remove();
    focused.focus();
    return copied;
  }
}

function say(button, text) {
  button.dataset.label ??= button.textContent;
  button.textContent = text;
  announce(text);
  setTimeout(() => (button.textContent = button.dataset.label), 2500);
}

async function copyFor(button) {
  const source = document.getElementById(button.dataset.copy);
  if (await copy(source.value)) return say(button, button.dataset.done);
  // The browser would not copy, so the text is shown selected.
  source.closest("details")?.classList.remove("without-script");
  source.closest("details")?.setAttribute("open", "");
  source.select();
}

async function share(button) {
  const { text, share: url, done } = button.dataset;
  if (navigator.share) navigator.share({ text, url }).catch(() => {});
  else if (await copy(`${text} ${url}`)) say(button, done);
}

const HELPS = "[data-copy], [data-share], [data-print]";

document.addEventListener("click", (event) => {
  const button = event.target.closest(HELPS);
  if (!button) return;
  if ("copy" in button.dataset) copyFor(button);
  else if ("share" in button.dataset) share(button);
  else print();
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-picture]");
  if (!link) return;
  event.preventDefault();
  import("./picture.js").then(({ sendPicture }) => sendPicture(link.href)).catch(() => location.assign(link.href));
});

// The page's language, in the reader's variety if there is one.
const { lang } = document.documentElement;
const dateLocale = navigator.language.split("-")[0] === lang.split("-")[0] ? navigator.language : lang;

// For this page, and for each newer version of it that waiting.js fetches.
export function enliven(page) {
  for (const button of page.querySelectorAll(HELPS)) button.hidden = false;
  // The server writes the house's day for a moment. The reader's own may differ.
  for (const time of page.querySelectorAll(".history time")) {
    time.textContent = new Date(time.dateTime).toLocaleDateString(dateLocale, { dateStyle: "medium", calendar: "gregory", numberingSystem: "latn" });
  }
}
enliven(document);

// A house takes its time zone from the browser that sets it up.
document.addEventListener("formdata", (event) => {
  if (event.target.matches(".setup, [data-zone]")) event.formData.set("time_zone", Intl.DateTimeFormat().resolvedOptions().timeZone);
});

// A second tap on a slow connection would send a form twice.
let sent = null;
addEventListener("pageshow", () => (sent = null));
document.addEventListener("submit", (event) => {
  if (sent && sent.button === event.submitter && Date.now() - sent.at < 5000) event.preventDefault();
  else sent = { button: event.submitter, at: Date.now() };
});

// A link to a field inside a closed <details> must open it first.
document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#f-"]');
  document.getElementById(link?.hash.slice(1))?.closest("details")?.setAttribute("open", "");
});

document.documentElement.classList.add("scripted");
