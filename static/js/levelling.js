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
