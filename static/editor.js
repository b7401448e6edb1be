// For the shaft page: its folds, and its answer on a narrow screen.
"use strict";

// Folded subjects come empty. One is fetched when it is opened, and from then on comes with every reply.
document.addEventListener("htmx:config:request", (event) => {
  const { sourceElement, request } = event.detail.ctx;
  const opened = sourceElement.closest("#editor")?.querySelectorAll("[data-subject][open]") ?? [];
  for (const fold of opened) request.body.append("_unfold", fold.dataset.subject);
});

async function unfold({ target: fold }) {
  const button = fold.querySelector(":scope[open] > [name=_unfold]");
  if (!button) return;
  const body = new URLSearchParams(new FormData(button.form));
  body.set(button.name, button.value);
  const html = await fetchText(button.form.action + "/calculate", { method: "POST", body, headers: { "HX-Request": "true" } });
  const results = new DOMParser().parseFromString(html ?? "", "text/html");
  const content = [...(results.getElementById(fold.id)?.children ?? [])].slice(1);
  if (content.length) button.replaceWith(...content); // else the button stays, and pressing it tells what is wrong
  restoreFolds();
}
document.addEventListener("toggle", unfold, true);

// The folds among the inputs also stay open when the server opened them, and across the new page that follows a save.
const inputFolds = () => [...document.querySelectorAll("#inputs details[id]")];
document.addEventListener("htmx:before:swap", () => {
  for (const fold of inputFolds()) if (fold.open) folds.set(fold.id, true);
});
on("submit", "#editor", () => sessionStorage.setItem("folds", inputFolds().filter((fold) => fold.open).map((fold) => fold.id)));
if (new URLSearchParams(location.search).has("done")) {
  const open = sessionStorage.getItem("folds")?.split(",") ?? [];
  for (const fold of inputFolds()) fold.open ||= open.includes(fold.id);
}
sessionStorage.removeItem("folds");

// Where the results stand below the inputs, a copy of the answer follows the first fields, stays in sight, and leads to the rest.
function showAnswerInBrief() {
  const first = document.querySelector("#inputs > .fields");
  const callouts = [...document.querySelectorAll("#results > :not(#findings) .callout")];
  const old = document.getElementById("brief");
  if (!first || !callouts.length) return old?.remove();
  const brief = old ?? Object.assign(document.createElement("a"), { id: "brief", href: "#results" });
  const lines = callouts.map((callout) => Object.assign(document.createElement("b"), { textContent: callout.textContent }));
  const badge = document.querySelector('.tab[aria-current="true"] .badge');
  brief.replaceChildren(...lines, badge?.cloneNode(true) ?? "");
  if (!old) first.after(brief);
}
showAnswerInBrief();
document.addEventListener("htmx:after:swap", showAnswerInBrief);

// A reply that needs an answer keeps the focus and the view, which would otherwise return to the button that was pressed.
document.addEventListener("htmx:after:swap", () => {
  const notices = [...document.querySelectorAll("[data-urgent]")];
  for (const notice of notices) notice.removeAttribute("data-urgent");
  notices[0]?.focus({ preventScroll: true });
  notices[0]?.scrollIntoView({ block: "nearest" });
  const refused = document.querySelector("[data-refused]");
  refused?.removeAttribute("data-refused");
  if (refused && !notices.length) bringUp(firstMarked() ?? document.getElementById("refusals"));
});

// The word of the last save would contradict an edit that is not saved.
document.addEventListener("htmx:after:swap", () => {
  if (document.querySelector("[data-unsaved]")) document.querySelector("#main > .notice.pass")?.remove();
});
