// Copy, share and print buttons. They are hidden in the page and appear only where they work.

export function announce(text) {
  document.getElementById("announcer").textContent = text;
}

async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.value);
    return true;
  } catch {
    // Plain HTTP has no clipboard API. If this fails too, the text is at least selected.
    source.closest("details")?.classList.remove("without-script");
    source.closest("details")?.setAttribute("open", "");
    source.select();
    return document.execCommand("copy");
  }
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    if (!(await copy(document.getElementById(button.dataset.copy)))) return;
    button.textContent = button.dataset.done;
    announce(button.dataset.done);
    setTimeout(() => (button.textContent = label), 2000);
  });
}

for (const button of document.querySelectorAll("[data-share]")) {
  button.hidden = !navigator.share;
  button.addEventListener("click", () => {
    navigator.share({ text: button.dataset.text, url: button.dataset.share }).catch(() => {});
  });
}

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

// A link to a field inside a closed <details> must open it first.
document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#f-"]');
  document.getElementById(link?.hash.slice(1))?.closest("details")?.setAttribute("open", "");
});

document.documentElement.classList.add("scripted");
