// Building the page. Strings only ever become text nodes, so users' text stays text.

// What is out of the page for now, and goes on working: the joint's view or the link's.
export const parked = document.createDocumentFragment();

export const byId = (id) => document.getElementById(id) ?? parked.getElementById(id);
export const everyOne = (selector) => [document, parked].flatMap((root) => [...root.querySelectorAll(selector)]);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

// `tag` may carry classes, as in "div.panel". A property that starts with "on" is a listener.
export const el = (...given) => build((name) => document.createElement(name), ...given);
export const svg = (...given) => build((name) => document.createElementNS("http://www.w3.org/2000/svg", name), ...given);

function build(create, tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = create(name);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(key, value);
  }
  node.append(...present(children));
  return node;
}

// A control that had the focus keeps it, if it is drawn again under the same label.
export function fill(node, ...children) {
  const focused = node.contains(document.activeElement) && document.activeElement.getAttribute("aria-label");
  node.replaceChildren(...present(children));
  const again = focused && [...node.querySelectorAll("[aria-label]")].find((one) => one.getAttribute("aria-label") === focused);
  if (!again) return;
  again.focus();
  if (again.type === "text") again.setSelectionRange(again.value.length, again.value.length);
}

// A header that starts with ">" marks a column of numbers.
export function table(headers, rows) {
  const cell = (tag, content, i) => el(headers[i].startsWith(">") ? `${tag}.number` : tag, {}, content);
  const head = el("tr", {}, headers.map((text, i) => cell(text ? "th" : "td", text.replace(">", ""), i)));
  const body = rows.map((row) => el("tr", {}, row.map((content, i) => cell("td", content, i))));
  return el("div.scroll", { tabindex: 0 }, el("table", {}, el("thead", {}, head), el("tbody", {}, body)));
}

export const list = (items) => items.length > 0 && el("ul", {}, items.map((item) => el("li", {}, item)));

// A <details> whose content is made when it is first opened.
export function disclosure(tag, summary, make) {
  const content = el("div");
  const ontoggle = guarded(async () => content.childNodes.length || fill(content, await make()));
  return el(tag, { ontoggle }, el("summary", {}, summary), content);
}

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// An image that the server draws. It is fetched as text, so that it needs no address to be freed.
export function picture(tag, properties, drawn) {
  const image = el(tag, properties);
  drawn.then(async (blob) => (image.src = `data:image/svg+xml,${encodeURIComponent(await blob.text())}`), () => image.remove());
  return image;
}

export const retryButton = (retry) => el("button.retry", { type: "button", onclick: () => retry() }, "Try again");

// Shows a failure at the top of the page, where it would otherwise pass unseen.
// A refusal would only come again, so it gets no button. `retry` is the action itself, unless given.
export function guarded(action, retry = null) {
  const attempt = async (...values) => {
    const trouble = byId("trouble");
    try {
      trouble.hidden = true;
      await action(...values);
    } catch (error) {
      fill(trouble, error.message, !error.faults && retryButton(retry ?? (() => attempt(...values))));
      trouble.hidden = false;
    }
  };
  return attempt;
}

// A link's click: scrolls to a part of the page and puts the keyboard there, with no change to the address.
export function followWithin(event) {
  const target = byId(event.currentTarget.hash.slice(1));
  event.preventDefault();
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: target.matches("input, fieldset") ? "center" : "start" });
}

export const jumpTo = (id, text) => el("a", { href: `#${id}`, onclick: followWithin }, text);

export const isNarrow = matchMedia("(max-width: 860px)");
