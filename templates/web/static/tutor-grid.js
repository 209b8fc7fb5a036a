// The keys of a grid: arrows, Enter, a paste from a spreadsheet, and a phone's missing signs.
"use strict";
{
  const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  const BOX = "input:not([type=hidden]), button";
  const keys = document.getElementById("keys");
  const touch = matchMedia("(pointer: coarse)").matches;
  let typing = null;

  const place = (box) => [box.closest("tr").rowIndex, box.closest("td, th").cellIndex];
  const boxAt = (table, row, column) => table.rows[row]?.cells[column]?.querySelector(BOX);
  const changed = (box) => box.dispatchEvent(new Event("input", { bubbles: true }));

  function go(box) {
    box?.focus();
    box?.select?.();
  }

  function neighbour(box, [down, across]) {
    const table = box.closest("table");
    let [row, column] = place(box);
    while (table.rows[(row += down)]?.cells[(column += across)]) {
      const found = boxAt(table, row, column);
      if (found) return found;
    }
    return null;
  }

  // The next box that is still to be typed in; after the last one, the button that sends them.
  function next(box) {
    const card = box.closest(".card");
    const boxes = [...card.querySelectorAll("input.num, input.name, input.word")];
    const later = boxes.slice(boxes.indexOf(box) + 1).filter((other) => other.offsetParent);
    const wanted = later.find((other) => !other.matches(".name") || !other.value);
    return wanted ?? card.querySelector(".primary");
  }

  // Inside a number, the side arrows move the caret first.
  function leaves(box, across) {
    if (!across || box.matches("button")) return true;
    const { selectionStart: start, selectionEnd: end, value } = box;
    const edge = across < 0 ? 0 : value.length;
    return (start === 0 && end === value.length) || (start === edge && end === edge);
  }

  document.addEventListener("keydown", (event) => {
    const box = event.target;
    const step = STEPS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
    if (event.key === "Enter" && box.matches("input.num, input.name, input.word")) {
      event.preventDefault();
      go(next(box));
    } else if (event.key === "Enter" && event.repeat) {
      event.preventDefault();
    } else if (step && box.matches(`.sheet :is(${BOX})`) && leaves(box, step[1])) {
      event.preventDefault();
      go(neighbour(box, step));
    }
  });

  document.addEventListener("paste", (event) => {
    const box = event.target;
    const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    if (!box.matches?.(".editor input") || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const table = box.closest("table");
    const cut = (line) => (text.includes("\t") ? line.split("\t") : line.trim().split(/[\s|;]+/));
    const rows = text.split(/\r?\n/).map(cut);
    let [top, left] = place(box);
    // A block with its own header and labels begins in the corner, which has no box.
    if (top === 0 && left === 1 && rows[0].length === table.rows[0].cells.length) left = 0;
    const fits = rows.every((cells, i) => table.rows[top + i]?.cells[left + cells.length - 1]);
    if (!fits) {
      document.dispatchEvent(new CustomEvent("tutor:trouble", { detail: "spill" }));
      return;
    }
    rows.forEach((cells, i) =>
      cells.forEach((cell, j) => {
        const target = boxAt(table, top + i, left + j);
        if (target) target.value = cell.trim();
      }),
    );
    changed(box);
  });

  document.addEventListener("click", (event) => {
    const grid = event.target.closest("[data-zeros]")?.dataset.zeros;
    const key = event.target.closest("[data-key]")?.dataset.key;
    if (grid) {
      const table = document.querySelector(`[name="${grid}.shape"] + .scroll table`);
      const named = (cell) => cell.querySelector("input").value.trim();
      for (const box of table.querySelectorAll("tr:not(.optional) input.num")) {
        const used = named(table.rows[0].cells[place(box)[1]]) && named(box.closest("tr").cells[0]);
        if (used && !box.value.trim()) box.value = "0";
      }
      changed(table);
    } else if (key === "") {
      go(next(typing));
    } else if (key) {
      typing.setRangeText(key, typing.selectionStart, typing.selectionEnd, "end");
      typing.focus();
      changed(typing);
    }
  });

  // A phone's number pad has no minus sign and no slash, so these keys stand under the boxes.
  keys.addEventListener("mousedown", (event) => event.preventDefault());
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches(".picking button")) {
      for (const other of target.closest("table").querySelectorAll("button")) other.tabIndex = -1;
      target.tabIndex = 0;
    } else if (touch && target.matches("input.num")) {
      typing = target;
      target.closest(".scroll, .vector, .inline:not(.vector *)").after(keys);
      keys.hidden = false;
    }
  });

  // A screen reader names a cell by its row and column, which the student may have just renamed.
  document.addEventListener("input", ({ target }) => {
    if (!target.matches(".editor input")) return;
    const table = target.closest("table");
    const title = (cell, number) => cell.querySelector("input").value || number;
    for (const box of table.querySelectorAll("input.num")) {
      const [row, column] = place(box);
      const names = [title(table.rows[row].cells[0], row), title(table.rows[0].cells[column], column)];
      box.ariaLabel = `${table.dataset.row} ${names.join(", ")}`;
    }
  });

  document.addEventListener("tutor:drawn", () => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    all(".picking button").forEach((button, k) => (button.tabIndex = k ? -1 : 0));
    all("[data-zeros]").forEach((button) => (button.hidden = false));
    if (touch) all("input.num").forEach((box) => (box.inputMode = "decimal"));
  });
}
