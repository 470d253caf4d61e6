// /v1/options narrows the choices, /v1/rank gives the top five, and /v1/optimize prices the basket.

const CHOICES = ["thread", "gender", "stainless"];
const form = document.getElementById("choices");
let joints = [];
let newest = 0;

// Strings only ever become text nodes.
function el(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

const show = (id, ...children) => document.getElementById(id).replaceChildren(...children);
const row = (...cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell)));
const money = (amount, currency) => `${amount.toFixed(2)} ${currency}`;

async function ask(route, body) {
  const reply = await fetch(`rod-ends/v1/${route}`, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
  const answer = await reply.json();
  if (!reply.ok) throw new Error(answer.detail.map((fault) => `${fault.field} ${fault.message}`).join(" "));
  return answer;
}

async function search() {
  const { quantity: typed, ...chosen } = Object.fromEntries([...new FormData(form)].filter(([, value]) => value));
  const [duty, quantity, turn] = [{ application: "machine", ...chosen }, Number(typed ?? 1), ++newest];
  try {
    const [options, kits] = await Promise.all([ask("options", { duty }), ask("rank", { duty, quantity, minimize: "cost" })]);
    if (turn !== newest) return; // a slow reply must not overwrite a later one
    for (const name of CHOICES) showChoices(form.elements[name], options.fields[name]);
    show("top", ...kits.map((kit) => kitRow(kit, duty, quantity)));
    show("message", kits.length ? "" : "Nothing in stock suits that. Ask us, or change a choice.");
  } catch (error) {
    if (turn !== newest) return;
    show("top");
    show("message", error.message);
  }
}

// The chosen value stays, even if it no longer leads anywhere, so that the duty never changes unseen.
function showChoices(select, values) {
  const chosen = select.value;
  const options = values.filter(({ value }) => value !== false).map(({ value, open }) =>
    el("option", { value, disabled: !open && String(value) !== chosen }, value === true ? "yes" : value));
  select.replaceChildren(el("option", { value: "" }, "any"), ...options);
  select.value = chosen;
}

function kitRow(kit, duty, quantity) {
  const add = () => price([...joints, { ...duty, quantity, fixed_part: kit.part }]);
  return row(el("a", { href: kit.extra.url }, kit.part), kit.extra.shop_number, `${kit.mass} g`, money(kit.cost, kit.currency),
    el("button", { onclick: add, ariaLabel: `Add ${kit.part}` }, "Add"));
}

// The whole basket is priced at once, so a part that is added twice reaches its price break.
// Each part is also checked in full here, since /v1/rank gives no warnings.
async function price(wanted) {
  try {
    const bill = wanted.length ? await ask("optimize", { machine: { joints: wanted } }) : { order: [], notices: [], cost: null };
    if (bill.diagnosis) throw new Error(`That can't be added. ${bill.diagnosis.summary}`);
    joints = wanted;
    show("basket", ...bill.order.map((line) => row(line.part, line.bought, money(line.unit_price, bill.currency), money(line.total, bill.currency))));
    show("total", bill.cost === null ? "" : `Total ${money(bill.cost, bill.currency)}`);
    show("warnings", ...bill.notices.filter((notice) => notice.level === "warning").map((notice) => el("li", {}, notice.text)));
  } catch (error) {
    show("message", error.message);
  }
}

form.oninput = search;
form.onsubmit = (event) => event.preventDefault();
document.getElementById("empty").onclick = () => price([]);
search();
