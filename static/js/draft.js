// Saves a bid form as a draft after each pause in typing, so that a reload or a closed tab loses nothing.

const PAUSE = 700; // milliseconds

// Gives a function to call when a script has changed the form.
export function keepDraft(form) {
  let timer = null;
  let saving = null;

  function save() {
    const body = new URLSearchParams(new FormData(form));
    body.set("do", "keep");
    const options = { method: "POST", body, redirect: "manual", signal: AbortSignal.timeout(5000) };
    // One after the other, so that an older draft never overtakes a newer one.
    const turn = Promise.resolve(saving)
      .then(() => fetch(form.action, options))
      .catch(() => {})
      .then(() => saving === turn && (saving = null));
    saving = turn;
  }

  function changed() {
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE);
  }

  form.addEventListener("input", changed);

  form.addEventListener("submit", (event) => {
    clearTimeout(timer);
    if (!saving) return;
    event.preventDefault();
    event.stopPropagation();
    saving.then(() => form.requestSubmit(event.submitter));
  });
  return changed;
}
