// Beside a room's price, what this bidder would pay there, with their common and personal parts.

export function showWouldPay(row, price, say) {
  const note = row.querySelector(".would-pay");
  if (!note) return;
  const { common, part, least, words } = note.dataset;
  const rent = price + Number(common);
  const paid = Math.max(rent + Number(part), Math.min(rent, Number(least)));
  note.textContent = price === null ? "" : words.replace("AMOUNT", () => say(paid));
}
