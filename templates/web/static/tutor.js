// Sends the page's form without leaving the page, and loses nothing on the way.
// The server marks and draws everything; web/student/work.py tells the form of a request.
"use strict";
{
  const $ = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const form = () => $("#work");
  const version = () => form().elements.version.value;
  const link = $("#link");
  const OWN = ["csrfmiddlewaretoken", "version", "token", "file"];
  const RETRIED = [408, 429, 502, 503, 504];
  let busy = false;
  let timer = null;

  // A browser may forbid storage, as some do in an LMS's frame. The server's draft then remains.
  function store(name, value) {
    const key = `pivotlab ${name} ${location.pathname}`;
    try {
      if (value === undefined) return JSON.parse(localStorage.getItem(key));
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(value));
    } catch {}
    return null;
  }

  const fields = () => [...new FormData(form())].filter(([name]) => name !== "file");
  const shapes = (pairs) => JSON.stringify(pairs.filter(([name]) => name.endsWith(".shape")));

  function trouble(what) {
    link.hidden = !what;
    link.textContent = what ? link.dataset[what] : "";
  }

  async function saveDraft() {
    const kept = JSON.stringify(store("draft"));
    if (busy || !form().dataset.draft) return;
    const body = new URLSearchParams(fields());
    const reply = await fetch(form().dataset.draft, { method: "POST", body }).catch(() => null);
    if (reply?.ok && kept === JSON.stringify(store("draft"))) store("draft", null);
  }

  function restoreDraft() {
    const draft = store("draft");
    if (draft?.version !== version() || shapes(draft.fields) !== shapes(fields())) {
      return store("draft", null);
    }
    for (const [name, value] of draft.fields) {
      const box = form().elements.namedItem(name);
      if (!box || OWN.includes(name) || box.value === value) continue;
      box.value = value;
      (box.closest ? box : box[0]).closest("details")?.setAttribute("open", "");
    }
    saveDraft();
  }

  const pause = (seconds) =>
    new Promise((resume) => {
      setTimeout(resume, seconds * 1000);
      addEventListener("online", resume, { once: true });
    });

  // The same token goes with every try, so the server takes the action once.
  async function post(body) {
    for (let wait = 1; ; wait = Math.min(2 * wait, 15)) {
      try {
        const reply = await fetch(form().getAttribute("action"), {
          method: "POST",
          body,
          headers: { "X-Tutor": "part" },
          signal: AbortSignal.timeout?.(body instanceof FormData ? 120000 : 20000),
        });
        if (!RETRIED.includes(reply.status)) return [reply, await reply.text()];
      } catch {}
      trouble("offline");
      await pause(wait * (0.5 + Math.random()));
    }
  }

  async function send(pairs, file) {
    const verb = Object.fromEntries(pairs).do.split(" ")[0];
    let body = new URLSearchParams(pairs);
    if (file) {
      body = new FormData();
      [...pairs, ["file", file]].forEach(([name, value]) => body.append(name, value));
    } else {
      store("request", { version: version(), fields: pairs });
    }
    clearTimeout(timer);
    form().ariaBusy = busy = true;
    const [reply, html] = await post(body);
    store("request", null);
    form().ariaBusy = busy = false;
    const outcome = reply.headers.get("X-Outcome");
    if (!outcome) return trouble(reply.status === 413 ? "large" : "failed");
    trouble("");
    store("draft", null);
    draw(html, outcome === "refused" || ["hint", "shape", "upload"].includes(verb));
    tell(verb, outcome);
  }

  function draw(html, same) {
    const open = same ? all("#work details[open]").map((details) => details.id) : [];
    const fresh = new DOMParser().parseFromString(html, "text/html");
    for (const part of [...fresh.body.children]) document.getElementById(part.id)?.replaceWith(part);
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
    drawn();
  }

  function drawn() {
    document.dispatchEvent(new Event("tutor:drawn"));
    reachable();
  }

  // What scrolls must be within the keyboard's reach.
  function reachable() {
    for (const area of all(".wide, .scroll, .side, pre")) {
      const scrolls = area.scrollWidth > area.clientWidth || area.scrollHeight > area.clientHeight + 4;
      if (scrolls && !area.querySelector("input, button")) area.tabIndex = 0;
    }
  }

  // Say what came of the action, and put the focus where the student goes on. It is never put on
  // a pivot, which one key too many would choose.
  function tell(verb, outcome) {
    const named = form().elements.namedItem(form().dataset.focus);
    const flagged = $("#work :is([aria-invalid], [data-bad])");
    const empty = all("#now input:is(.num, .name)").find((box) => !box.value) ?? $("#now input.num");
    const lastStep = all(".step.last :is(h2, .badge), .step.last > .comment");
    let [said, target] = [lastStep, $(".mend") ?? $(".step.last h2")];
    if (outcome !== "done") [said, target] = [all("#fault"), flagged ?? $("#fault")];
    else if ($("#mark")) [said, target] = [all("#mark, .result .badge"), $("#mark")];
    else if (named) [said, target] = [[], named];
    else if (verb === "hint") [said, target] = [all(".hint").slice(-1), all(".hint").pop()];
    else if (verb === "undo" && empty) {
      const text = $("#typing[open] textarea");
      [said, target] = [all("#now h2, #fault"), flagged ?? text ?? empty];
    } else if ($("#choice") || !lastStep.length) {
      [said, target] = [all("#choice > p, #now h2"), $(".mend") ?? empty];
    }
    const words = said.map((part) => part.textContent.replace(/[✓✗]/g, "").trim().replace(/([^.?!])$/, "$1."));
    $("#announce").textContent = words.join(" ");
    if (outcome === "done" && !named && verb !== "hint") $("#now")?.scrollIntoView({ block: "nearest" });
    target?.focus();
    if (target?.matches("input")) target.select();
  }

  document.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (event.target !== form() || button?.hasAttribute("formaction")) return;
    event.preventDefault();
    if (busy || !button) return;
    const file = button.value === "upload" ? form().elements.file.files[0] : null;
    send([...fields(), ["do", button.value]], file);
  });

  // The second half of a double click would land on whatever the reply has put there.
  document.addEventListener("click", (event) => {
    if (event.detail > 1 && event.target.closest("#work :is(button[name], summary)")) event.preventDefault();
  }, true);
  document.addEventListener("beforeinput", (event) => busy && event.preventDefault());
  document.addEventListener("input", (event) => {
    if (busy || !form().contains(event.target)) return;
    trouble("");
    store("draft", { version: version(), fields: fields() });
    clearTimeout(timer);
    timer = setTimeout(saveDraft, 4000);
  });
  document.addEventListener("visibilitychange", () => document.hidden && store("draft") && saveDraft());
  document.addEventListener("toggle", reachable, true);
  document.addEventListener("tutor:trouble", (event) => trouble(event.detail));
  addEventListener("online", () => store("draft") && saveDraft());
  addEventListener("resize", reachable);

  drawn();
  const unsent = store("request");
  restoreDraft();
  if (unsent?.version === version()) {
    const csrf = OWN[0];
    send([...unsent.fields.filter(([name]) => name !== csrf), [csrf, form().elements[csrf].value]]);
  } else {
    store("request", null);
  }
}
