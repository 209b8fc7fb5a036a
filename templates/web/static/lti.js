// The pages that an LMS frames. Each also works without this script, by one more click.
"use strict";

const told = document.getElementById("told");

document.querySelector("form[data-send]")?.submit();

document.querySelector("[data-close]")?.addEventListener("click", () => {
  (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});

// Its key works once, so a second click could only be refused.
document.querySelector("form[data-once]")?.addEventListener("submit", ({ target }) => {
  target.querySelector("button").disabled = true;
  told.textContent = target.dataset.once;
});

// An assignment is made in another window, so the list keeps itself up to date meanwhile.
function follow(form) {
  const list = document.getElementById("choices");
  let drawn = list.innerHTML;
  let following = false;

  async function refresh() {
    const body = new URLSearchParams({ key: form.elements.key.value, do: "refresh" });
    const response = await fetch(form.action, { method: "POST", body }).catch(() => null);
    if (response?.status === 403) return; // The launch has expired.
    if (response?.ok) {
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      redraw(page.getElementById("choices"));
    }
    setTimeout(refresh, 2000);
  }

  function redraw(fresh) {
    if (fresh.innerHTML === drawn) return;
    drawn = fresh.innerHTML;
    const chosen = list.querySelector(":checked")?.value;
    const focused = list.querySelector(":focus")?.value;
    list.replaceChildren(...fresh.childNodes);
    for (const input of list.querySelectorAll("input")) {
      if (input.value === chosen) input.checked = true;
      if (input.value === focused) input.focus();
    }
    told.textContent = form.dataset.choices;
  }

  function start() {
    if (!following) setTimeout(refresh, 2000);
    following = true;
  }

  form.querySelector('[value="make"]').addEventListener("click", start);
  if (list.querySelector(":disabled")) start();
}

document.querySelectorAll("form[data-choices]").forEach(follow);
