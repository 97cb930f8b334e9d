"""The four calls that the reference opens with. tests/api/test_docs_page.py runs them as the page shows them."""

CURL = r"""field() { python3 -c "import json, sys; print(json.load(sys.stdin)$1)"; }

# 1. Make a house.
MADE=$(curl -s "$API/houses/" -d '{
  "rent": "1000",
  "rooms": [{"name": "Attic"}, {"name": "Garden"}],
  "people": [{"name": "Ana"}, {"name": "Ben"}]
}')
HOUSE=$API/houses/$(echo "$MADE" | field '["id"]')
JOIN=$(echo "$MADE" | field '["join_token"]')

bid() {
  # 2. Each person claims their name,
  TOKEN=$(curl -s "$HOUSE/claims/" \
    -H "Authorization: Bearer $JOIN" \
    -d "{\"person\": \"$1\"}" | field '["token"]')
  # 3. and spreads the rent over the rooms.
  curl -s -X PUT "$HOUSE/bid/" -o /dev/null \
    -H "Authorization: Bearer $TOKEN" \
    -d "{\"bids\": $2}"
}
bid Ana '[700, 300]'
bid Ben '[600, 400]'

# 4. Read the result, once it is worked out.
while RESULT=$(curl -s "$HOUSE/result/")
  [ "$(echo "$RESULT" | field '["status"]')" = solving ]
do sleep 1; done
echo "$RESULT" | field '["shares"][0]["rent"]'
# 650.00"""

FETCH = """async function call(method, path, body, token) {
  const answer = await fetch(`${API}/${path}`, {
    method,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    body: body && JSON.stringify(body),
  });
  const data = await answer.json();
  if (!answer.ok) throw new Error(data.detail);
  return data;
}

// 1. Make a house.
const made = await call("POST", "houses/", {
  rent: "1000",
  rooms: [{ name: "Attic" }, { name: "Garden" }],
  people: [{ name: "Ana" }, { name: "Ben" }],
});
const house = `houses/${made.id}`;

const everyone = { Ana: [700, 300], Ben: [600, 400] };
for (const [person, bids] of Object.entries(everyone)) {
  // 2. Each person claims their name,
  const { token } = await call(
    "POST", `${house}/claims/`, { person }, made.join_token);
  // 3. and spreads the rent over the rooms.
  await call("PUT", `${house}/bid/`, { bids }, token);
}

// 4. Read the result, once it is worked out.
let result = await call("GET", `${house}/result/`);
while (result.status === "solving") {
  await new Promise((go) => setTimeout(go, 1000));
  result = await call("GET", `${house}/result/`);
}
console.log(result.shares[0].rent);
// 650.00"""
