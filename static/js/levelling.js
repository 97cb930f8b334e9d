// Keeps a bid on the house's total by moving rooms equally, as rentsplit/problem/bidding.py does on the server.

// Adds `missing` to `rooms` ({amount, beds}) in equal parts per bed. What does not divide goes to the first rooms.
export function spread(rooms, missing) {
  const beds = rooms.reduce((sum, room) => sum + room.beds, 0);
  const each = Math.floor(missing / beds);
  let left = missing - each * beds;
  for (const room of rooms) {
    const odd = room.beds <= left ? 1 : 0;
    room.amount += each + odd;
    left -= odd * room.beds;
  }
}

// A round step for a slider that spans `reach`, about as fine as a finger can place it.
export function roundStep(reach) {
  const power = 10 ** Math.floor(Math.log10(Math.max(reach / 400, 1)));
  return reach / 400 >= 5 * power ? 5 * power : power;
}
