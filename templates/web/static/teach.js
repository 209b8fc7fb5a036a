// The instructor's pages: the preview, the parts that refresh themselves, and copying a link.
"use strict";

const byId = (id) => document.getElementById(id);

async function fetched(address, options) {
  const reply = await fetch(address, options);
  if (!reply.ok || reply.redirected) throw new Error(`status ${reply.status}`);
  return new DOMParser().parseFromString(await reply.text(), "text/html").body;
}

// Changes only what differs, so that focus, scrolling and opened details stay as they are.
function patch(old, fresh) {
  if (old.nodeName !== fresh.nodeName) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (old.isEqualNode(fresh)) return;
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    if (name === "open") continue;
    const value = fresh.getAttribute(name);
    if (value === null) old.removeAttribute(name);
    else if (value !== old.getAttribute(name)) old.setAttribute(name, value);
  }
  const wanted = [...fresh.childNodes];
  wanted.forEach((node, index) => {
    const there = old.childNodes[index];
    if (there && node.id && there.id !== node.id && !byId(node.id)) there.before(node);
    else if (there) patch(there, node);
    else old.append(node);
  });
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
}

function keepFresh(region) {
  const state = byId("live-state");
  const button = byId("live-switch").querySelector("button");
  let paused = false;
  byId("live-switch").hidden = false;
  button.addEventListener("click", () => {
    paused = !paused;
    [button.textContent, button.dataset.other] = [button.dataset.other, button.textContent];
  });
  async function refresh() {
    if (!paused && !document.hidden) {
      try {
        const fresh = (await fetched(location.href)).querySelector("#live");
        if (fresh.dataset.state !== region.dataset.state) return location.reload();
        if (!paused) patch(region, fresh);
        state.textContent = "";
      } catch {
        if (!state.textContent) state.textContent = state.dataset.lost;
      }
    }
    setTimeout(refresh, 1000 * region.dataset.every);
  }
  setTimeout(refresh, 1000 * region.dataset.every);
}

function previewing(form) {
  const [pane, state] = [byId("preview"), byId("preview-state")];
  let timer, busy, behind;
  async function refresh() {
    behind = busy;
    if (busy || form.elements.config?.value === "" && !form.elements.file.value) return;
    busy = true;
    pane.setAttribute("aria-busy", "true");
    try {
      const body = await fetched(form.dataset.preview, { method: "POST", body: new FormData(form) });
      pane.replaceChildren(...body.childNodes);
      state.textContent = pane.querySelector("[data-say]").textContent;
    } catch {
      pane.textContent = state.textContent = state.dataset.lost;
    }
    busy = false;
    if (behind) refresh();
    else pane.removeAttribute("aria-busy");
  }
  function showWhatApplies() {
    for (const row of form.querySelectorAll(".exercise")) {
      row.querySelector(".generated").hidden = row.querySelector("textarea").value.trim() !== "";
    }
  }
  form.addEventListener("input", ({ target }) => {
    showWhatApplies();
    if (["title", "instructions", "due"].includes(target.name) && pane.querySelector(".sample")) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, 600);
  });
  form.addEventListener("submit", (event) => {
    if (event.submitter?.value !== "preview") return;
    event.preventDefault();
    refresh();
  });
  byId("preview-button").hidden = true;
  showWhatApplies();
  refresh();
}

function copying(button) {
  const input = button.parentElement.querySelector("input");
  const label = button.firstChild;
  const usual = label.nodeValue;
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(input.value);
      label.nodeValue = button.dataset.copied;
      setTimeout(() => (label.nodeValue = usual), 2000);
    } catch {
      input.focus();
      input.select();
    }
  });
}

const current = document.querySelector(".events [aria-current]");
if (current) current.closest("ol").scrollTop = current.offsetTop - 2 * current.offsetHeight;
if (byId("live")) keepFresh(byId("live"));
if (byId("compose")) previewing(byId("compose"));
document.querySelectorAll("[data-copied]").forEach(copying);
