// A link to a route or a shape unfolds it.

function unfold(hash) {
  document.getElementById(hash.slice(1))?.closest("details")?.setAttribute("open", "");
}

unfold(location.hash);
addEventListener("hashchange", () => unfold(location.hash));
// A second click on the same link changes no hash.
document.addEventListener("click", (event) => unfold(event.target.closest('a[href^="#"]')?.hash ?? ""));
