// Makes an element like a newer version of itself. What is in both stays in place, with its focus, text and folds.

function key(element) {
  const summary = element.matches("details") && element.querySelector("summary").textContent.replace(/\d/g, "");
  const field = element.matches("input") && `${element.name} ${element.type}`;
  return `${element.tagName} ${element.id || summary || field || element.getAttribute("action") || element.className}`;
}

function copyAttributes(shown, fresh) {
  const names = new Set([...shown.getAttributeNames(), ...fresh.getAttributeNames()]);
  names.delete("open");
  for (const name of names) {
    const value = fresh.getAttribute(name);
    if (value === null) shown.removeAttribute(name);
    else if (value !== shown.getAttribute(name)) shown.setAttribute(name, value);
  }
}

export function morph(shown, fresh) {
  if (shown.isEqualNode(fresh)) return;
  copyAttributes(shown, fresh);
  const spare = [...shown.children].map((element) => ({ element, key: key(element) }));
  const wanted = [...fresh.childNodes].map((node) => {
    const wantedKey = node instanceof Element && key(node);
    const at = spare.findIndex((one) => one.key === wantedKey);
    if (at < 0) return node;
    const [{ element }] = spare.splice(at, 1);
    morph(element, node);
    return element;
  });
  const staying = new Set(wanted);
  for (const node of [...shown.childNodes]) if (!staying.has(node)) node.remove();
  // Moving an element would take its focus away, so those that are in order are left alone.
  let next = shown.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else shown.insertBefore(node, next);
  }
}
