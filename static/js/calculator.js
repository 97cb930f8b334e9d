// Adds and removes the grid's rows and columns in place. Without this, the same buttons ask the server to do it.

import { announce } from "./page.js";
import { watchTerms } from "./terms.js";
import { sumUp } from "./calculator-sums.js";

const form = document.getElementById("calculator");
const sheet = form.querySelector(".sheet");
const heading = sheet.querySelector(".heading .cells");
const people = sheet.querySelector(".people");
const full = document.getElementById("sheet-full");
const words = sheet.dataset;

const fill = (pattern, value) => pattern.replace(/%\(\w+\)s/, () => value);
const nameField = (line) => line.querySelector(".name");
const nameOf = (line) => nameField(line).value.trim() || nameField(line).placeholder;

function copyOf(template, person, column) {
  const copy = document.createElement("template");
  copy.innerHTML = document.getElementById(template).innerHTML.replaceAll("__p__", person).replaceAll("__c__", column);
  return copy.content.firstElementChild;
}

function freeKey(lines, side) {
  return Math.max(-1, ...[...lines].map((line) => Number(line.dataset[side]))) + 1;
}

function addCell(row, column) {
  const cell = row.querySelector(".cells").appendChild(copyOf("new-cell", row.dataset.person, column.dataset.column));
  if (column.dataset.kind !== "room") for (const part of cell.querySelectorAll("[data-alone], [data-ruled]")) part.remove();
}

function add(kind) {
  const isPerson = kind === "person";
  const lines = isPerson ? people : heading;
  if (lines.children.length >= Number(isPerson ? words.mostPeople : words.mostColumns)) {
    full.textContent = words.tooMany;
    full.hidden = false;
    return;
  }
  const key = freeKey(lines.children, isPerson ? "person" : "column");
  const line = lines.appendChild(copyOf(`new-${kind}`, key, key));
  if (isPerson) for (const column of heading.children) addCell(line, column);
  else for (const row of people.children) addCell(row, line);
  refresh();
  nameField(line).focus();
}

function remove(line) {
  const { column } = line.dataset;
  const neighbour = line.nextElementSibling ?? line.previousElementSibling;
  announce(fill(words.removed, nameOf(line)));
  for (const part of column ? sheet.querySelectorAll(`[data-column="${column}"]`) : [line]) {
    for (const field of part.querySelectorAll("[aria-invalid]")) document.getElementById(`${field.id}-said`)?.remove();
    part.remove();
  }
  full.hidden = true;
  refresh();
  (neighbour?.querySelector(".remove") ?? form.querySelector(`[value="add-${column ? "c-room" : "p"}"]`)).focus();
}

function label(line, standIn) {
  nameField(line).placeholder = standIn;
  nameField(line).setAttribute("aria-label", standIn);
  line.querySelector(".remove").setAttribute("aria-label", fill(words.remove, nameOf(line)));
  for (const own of line.querySelectorAll("[data-own]")) own.textContent = nameOf(line);
}

function timesCounted(column) {
  if (column.dataset.kind === "chore") return -1;
  const beds = form.elements.with_beds.checked && column.querySelector(".if-beds input")?.value.trim();
  return beds ? Number(beds) : 1;
}

function refresh() {
  const columns = [...heading.children];
  const seen = {};
  for (const column of columns) {
    const { kind } = column.dataset;
    seen[kind] = (seen[kind] ?? 0) + 1;
    label(column, fill(words[kind], seen[kind]));
  }
  const rows = [...people.children];
  const terms = rows.map((row, at) => {
    label(row, fill(words.person, at + 1));
    const cells = [...row.querySelectorAll(".cell")];
    cells.forEach((cell, index) => {
      for (const name of cell.querySelectorAll("bdi")) name.textContent = nameOf(columns[index]);
      cell.querySelector("[data-alone]")?.toggleAttribute("hidden", !(timesCounted(columns[index]) > 1));
    });
    const bid = (cell) => (form.elements.with_ruled.checked && cell.querySelector(":checked") ? "" : cell.querySelector("input").value);
    return cells.map((cell, index) => [bid(cell), timesCounted(columns[index])]);
  });
  sumUp(form, terms, (sums) => sums.forEach((sum, at) => (rows[at].querySelector(".sum").textContent = sum && seen.room ? fill(words.sum, sum) : "")));
  // A phone's pad of digits has no minus, which the total of an estate may need.
  form.elements.rent.inputMode = seen.room ? "decimal" : "text";
}

form.addEventListener("click", (event) => {
  const button = event.target.closest("button[value^=add-], button[value^=remove-]");
  if (!button) return;
  event.preventDefault();
  const [verb, , kind = "person"] = button.value.split("-");
  if (verb === "add") add(kind);
  else remove(button.closest("[data-column], [data-person]"));
});

form.addEventListener("input", refresh);

// A whole table pasted into one cell belongs in the paste box.
sheet.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (!/\t/.test(text) || !/\n/.test(text.trim()) || form.elements.table.value.trim()) return;
  event.preventDefault();
  form.elements.source.value = "paste";
  form.elements.table.value = text;
  form.elements.table.focus();
});

// Refused here, a file that is too large is not sent at all.
form.elements.file.addEventListener("change", ({ target: field }) => {
  const tooLarge = field.files[0]?.size > Number(field.dataset.most);
  document.getElementById("file-too-large").textContent = tooLarge ? field.dataset.tooLarge : "";
  if (tooLarge) field.value = "";
});

document.getElementById("check")?.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  event.currentTarget.querySelector("button").click();
});

refresh();
watchTerms(form);
