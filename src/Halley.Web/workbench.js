// The server makes every exhibit. This only asks for them, as the controls, the page or the files change.
const token = new URLSearchParams(location.search).get("token");
const [whatIf, main, running, message] = ["#what-if", "main", "#running", "#message"].map(name => document.querySelector(name));
const cancelled = "Cancelled. The dimmed results are from before the change.";
let current, stamp;

const view = () => new URLSearchParams(location.hash.slice(1)).get("view") ?? "value";
const ask = (path, options, form) =>
  fetch(`${path}?${new URLSearchParams([["token", token], ...new URLSearchParams(location.hash.slice(1)), ...new FormData(whatIf), ...new FormData(form)])}`, options);

// One run at a time: a new one cancels the last.
async function run(work) {
  current?.abort();
  const own = current = new AbortController();
  running.hidden = false;
  try {
    await work({ signal: own.signal });
  } catch (error) {
    if (error.name !== "AbortError") message.textContent = "The workbench has stopped. Start halley serve again.";
  } finally {
    running.hidden = own === current;
  }
}

// Results stay dimmed until they are those of the controls.
const show = () => run(async options => {
  main.ariaBusy = "true";
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#view=${view()}` ? "page" : null;
  main.innerHTML = await (await ask("/results", options)).text();
  main.ariaBusy = "false";
  if (message.textContent === cancelled) message.textContent = "";
});

function onSubmit(name, work) {
  document.querySelector(name).addEventListener("submit", event => {
    event.preventDefault();
    work(event.target);
  });
}

onSubmit("#what-if", show);
onSubmit("#save", async form => message.textContent = await (await ask("/scenario", { method: "POST" }, form)).text());
onSubmit("#download", form => run(async options => {
  const answer = await ask("/download", options, form);
  message.textContent = answer.headers.has("Halley-Fault") ? await answer.text() : "";
  if (!message.textContent) {
    const name = ["value", "members"].includes(view()) ? "valuation" : view();
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(await answer.blob()), download: `${name}.${form.elements.format.value}` }).click();
  }
}));
whatIf.addEventListener("change", show);
whatIf.addEventListener("reset", () => setTimeout(show));
addEventListener("hashchange", () => show().then(() => main.querySelector("h1")?.focus()));
running.querySelector("button").addEventListener("click", () => {
  current.abort();
  message.textContent = main.ariaBusy === "true" ? cancelled : "Cancelled.";
});

async function watch() {
  if (running.hidden) {
    const latest = await (await ask("/stamp")).text();
    if (latest !== stamp) show();
    stamp = latest;
  } else {
    const { what, share } = await (await ask("/progress")).json();
    [running.querySelector("span").textContent, running.querySelector("progress").value] = [what, share];
  }

  setTimeout(() => watch().catch(() => message.textContent = "The workbench has stopped. Start halley serve again."), running.hidden ? 1000 : 250);
}

watch();
