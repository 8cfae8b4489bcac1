// The pages work without this. It folds the side matter on a phone, and keeps URLs short.

const narrow = matchMedia("(max-width: 720px)");

function fold() {
  for (const section of document.querySelectorAll("details.folds")) {
    section.open = !narrow.matches;
  }
}

fold();
narrow.addEventListener("change", fold);

document.querySelector("form.filters")?.addEventListener("formdata", ({ formData }) => {
  for (const [name, value] of [...formData]) {
    if (value === "") {
      formData.delete(name);
    }
  }
});

const tab = document.querySelector(".bar nav [aria-current]");
tab?.parentElement.scrollTo({ left: tab.offsetLeft - 48 });
