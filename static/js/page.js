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

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    if (await copy(source.value)) return say(button, button.dataset.done);
    // The browser would not copy, so the text is shown selected.
    source.closest("details")?.classList.remove("without-script");
    source.closest("details")?.setAttribute("open", "");
    source.select();
  });
}

for (const button of document.querySelectorAll("[data-share]")) {
  const { text, share: url, done } = button.dataset;
  button.hidden = false;
  button.addEventListener("click", async () => {
    if (navigator.share) navigator.share({ text, url }).catch(() => {});
    else if (await copy(`${text} ${url}`)) say(button, done);
  });
}

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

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
