// The pages work without a script. This adds the reader's zone, and conveniences.

const page = document.querySelector("main");
const filters = document.querySelector("form.filters");

// The zone

const rememberedZone = () => document.cookie.match(/(?:^|; )audit-zone=([^;]*)/)?.[1];

function rememberZone(zone) {
  if (/^[\w/+:-]+$/.test(zone)) {
    document.cookie = `audit-zone=${zone}; Path=${page.dataset.base || "/"}; Max-Age=31536000; SameSite=Lax`;
  }
}

if (page.dataset.zone && !rememberedZone()) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  rememberZone(zone);
  const named = new URLSearchParams(location.search).has("zone");
  // Reloading a ledger page could post its form again.
  if (rememberedZone() && zone !== page.dataset.zone && !named && !location.pathname.endsWith("/ledger")) {
    location.reload();
  }
}

// The search form

if (filters) {
  const { zone, last, from, until } = Object.fromEntries(
    [...filters.querySelectorAll(".range [name]")].map((field) => [field.name, field]),
  );
  const zones = ["UTC", ...Intl.supportedValuesOf("timeZone")];
  zone.addEventListener("focus", () => zone.list.append(...zones.map((name) => new Option(name))), { once: true });
  zone.addEventListener("change", () => zones.includes(zone.value) && rememberZone(zone.value));

  last.addEventListener("change", () => (from.value = until.value = ""));
  for (const field of [from, until]) {
    field.addEventListener("change", () => (last.value = ""));
  }

  // Keeps addresses short. One with a range names its zone, so that it means the same to everyone.
  filters.addEventListener("formdata", ({ formData }) => {
    const given = [...formData].filter(([, value]) => value !== "");
    const ranged = given.some(([name]) => ["from", "until", "to", "on"].includes(name));
    new Set(formData.keys()).forEach((name) => formData.delete(name));
    for (const [name, value] of given) {
      if (name !== "zone" || ranged || value !== rememberedZone()) {
        formData.append(name, value);
      }
    }
  });
}

// A phone shows the entries first

const narrow = matchMedia("(max-width: 720px)");

function fold() {
  for (const section of document.querySelectorAll("details.folds")) {
    section.open = !narrow.matches || "inUse" in section.dataset;
  }
}

fold();
narrow.addEventListener("change", fold);

const currentLink = document.querySelector(".bar nav [aria-current]");
currentLink?.parentElement.scrollTo({ left: currentLink.offsetLeft - 48 });

// The chart is one stop for Tab, and the arrow keys move within it

const bars = [...document.querySelectorAll(".chart a")];
bars.at(-1)?.setAttribute("tabindex", 0);
bars.forEach((bar, index) =>
  bar.addEventListener("keydown", (event) => {
    const next = bars[{ ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: bars.length - 1 }[event.key]];
    if (next) {
      event.preventDefault();
      bar.setAttribute("tabindex", -1);
      next.setAttribute("tabindex", 0);
      next.focus();
    }
  }),
);

// A click anywhere else in a row opens its entry

const table = document.querySelector("table.entries");
table?.classList.add("clickable");
table?.tBodies[0].addEventListener("click", ({ target }) => {
  if (!target.closest("a") && getSelection().isCollapsed) {
    target.closest("tr").querySelector("a.open").click();
  }
});

// A running check reports its progress

const refresh = document.querySelector("#refresh");

async function watchCheck() {
  try {
    const answer = await fetch(refresh.href);
    const latest = new DOMParser().parseFromString(await answer.text(), "text/html");
    if (!latest.querySelector("#progress")) {
      location.replace(refresh.href);
      return;
    }
    for (const part of ["progress", "#so-far"]) {
      document.querySelector(part).replaceWith(latest.querySelector(part));
    }
  } catch {
    // The network may be back by the next try.
  }
  setTimeout(watchCheck, 1000);
}

if (refresh) {
  history.replaceState(null, "", refresh.href);
  setTimeout(watchCheck, 500);
}
