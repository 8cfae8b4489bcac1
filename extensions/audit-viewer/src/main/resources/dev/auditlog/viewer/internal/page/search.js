// Suggestions for the term at the caret, as an ARIA combobox. They are fetched on first use.

function suggestIn(box) {
  const MOST_SHOWN = 10;
  const list = document.createElement("ul");
  let known = { keys: [], values: {} };
  let offers = [];
  let active = -1;

  list.id = "suggestions";
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", "Suggestions");
  box.after(list);
  box.setAttribute("role", "combobox");
  box.setAttribute("aria-autocomplete", "list");
  box.setAttribute("aria-controls", list.id);

  const quoted = (value) => (/[\s"“”]|\*$/.test(value) ? `"${value.replace(/["\\]/g, "\\$&")}"` : value);

  function termAtCaret() {
    const terms = box.value.matchAll(/(?:"(?:\\.|[^"\\])*"?|[^\s"])+/g);
    const caret = box.selectionStart;
    const found = [...terms].find((term) => term.index <= caret && caret <= term.index + term[0].length);
    const minus = found?.[0].startsWith("-") ? 1 : 0;
    return found
      ? { start: found.index + minus, end: found.index + found[0].length, text: found[0].slice(minus) }
      : { start: caret, end: caret, text: "" };
  }

  function valuesOf(key, typed) {
    const part = typed.replace(/^"|["*]$/g, "").toLowerCase();
    const values = Object.hasOwn(known.values, key) ? known.values[key] : [];
    return values
      .filter(([value, hint]) => (key === "actor" ? `${value} ${hint}` : value).toLowerCase().includes(part))
      .map(([value, hint]) => ({ text: `${key}:${quoted(value)}`, hint, after: " " }));
  }

  function offersFor(text) {
    const [, key, typed] = text.match(/^([A-Za-z]+):(.*)$/s) ?? [];
    if (key) {
      return valuesOf(key, typed);
    }
    const keys = known.keys
      .filter(([name]) => name.toLowerCase().startsWith(text.toLowerCase()))
      .map(([name, hint]) => ({ text: name.endsWith("/") ? name : `${name}:`, hint, after: "" }));
    return text ? [...keys, ...valuesOf("action", text), ...valuesOf("actor", text)] : keys;
  }

  function show(shown) {
    offers = shown.slice(0, MOST_SHOWN);
    list.replaceChildren(
      ...offers.map((offer, index) => {
        const option = Object.assign(document.createElement("li"), { id: `suggestion-${index}` });
        option.setAttribute("role", "option");
        option.append(
          Object.assign(document.createElement("bdi"), { textContent: offer.text }),
          Object.assign(document.createElement("span"), { textContent: offer.hint, className: "muted" }),
        );
        option.addEventListener("click", () => take(offer));
        return option;
      }),
    );
    list.hidden = offers.length === 0;
    box.setAttribute("aria-expanded", !list.hidden);
    activate(-1);
  }

  function activate(index) {
    active = index;
    [...list.children].forEach((option, each) => option.setAttribute("aria-selected", each === index));
    if (index < 0) {
      box.removeAttribute("aria-activedescendant");
    } else {
      box.setAttribute("aria-activedescendant", list.children[index].id);
    }
  }

  let asked;

  async function suggest() {
    asked ??= fetch(`${document.querySelector("main").dataset.base}/suggestions`)
      .then((answer) => answer.json())
      .then((answer) => (known = answer))
      .catch(() => (asked = undefined));
    await asked;
    if (document.activeElement === box) {
      show(offersFor(termAtCaret().text));
    }
  }

  function take(offer) {
    const { start, end } = termAtCaret();
    box.setRangeText(offer.text + offer.after, start, end, "end");
    show(offer.after ? [] : offersFor(offer.text));
  }

  box.addEventListener("input", suggest);
  box.addEventListener("click", suggest);
  box.addEventListener("blur", () => show([]));
  // Keeps the focus in the box, so that the list is still there for the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) {
      suggest();
    } else if (step) {
      activate(active < 0 && step < 0 ? offers.length - 1 : (active + step + offers.length) % offers.length);
    } else if (event.key === "Enter" && active >= 0) {
      take(offers[active]);
    } else if (event.key === "Escape") {
      show([]);
    } else {
      return;
    }
    event.preventDefault();
  });
  show([]);
}

document.querySelectorAll("#matching").forEach(suggestIn);
