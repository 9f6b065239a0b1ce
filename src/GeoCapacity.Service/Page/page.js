// Whatever comes from a study goes into the page as text, never as markup.
const $ = (id) => document.getElementById(id);
const words = document.body.dataset;
const language = document.documentElement.lang;
const rows = new Map();
let shown = null;
let offline = false;

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** The answer's JSON. A refusal is thrown, with its problem as the cause. */
async function ask(path, options = {}) {
  const key = $("key").value.trim();
  const headers = { "Accept-Language": language, ...(key && { Authorization: `Bearer ${key}` }), ...options.headers };
  const answer = await fetch(path, { ...options, headers }).catch(() => null);
  const body = answer?.status === 204 ? {} : await answer?.json().catch(() => null);
  if (!answer?.ok) throw new Error(body?.detail ?? words.unreachable, { cause: body });
  return body;
}

function attempt(work) {
  return async (event) => {
    event.preventDefault();
    $("trouble").textContent = "";
    offline = false;
    await work().catch((error) => ($("trouble").textContent = error.message));
    await refresh();
  };
}

async function start() {
  const [file] = $("study").files;
  $("run").disabled = true;
  try {
    const name = file.name.replace(/["<>|?*:\\]/g, "_").slice(-80);
    const upload = `uploads/${(await ask(`uploads?name=${encodeURIComponent(name)}`, { method: "POST", body: file })).href.split("/").pop()}`;
    const body = JSON.stringify({ inputs: { study: { href: `/${upload}` } } });
    await ask("processes/run-study/execution", { method: "POST", body, headers: { "Content-Type": "application/json" } })
      .finally(() => ask(upload, { method: "DELETE" }));
    $("study").value = "";
  } finally {
    $("run").disabled = false;
  }
}

async function open(job) {
  const failed = job.status === "failed";
  const results = await ask(`jobs/${job.jobID}/results`).catch((error) => {
    if (!failed || !error.cause) throw error;
    return { findings: error.cause.findings ?? [{ severity: "error", message: error.message }] };
  });
  const files = failed ? [] : (await ask(`jobs/${job.jobID}/files`)).links;
  const plain = Object.entries(results).filter(([key, value]) => typeof value !== "object" && key !== "caution")
    .map((pair) => pair.join(": "));
  const archive = files.find((file) => file.type === "application/zip");
  const errorsFirst = (a, b) => (b.severity === "error") - (a.severity === "error");
  shown = job.jobID;
  $("heading").textContent = job.title ?? job.processID;
  Object.assign($("caution"), { hidden: !results.caution, textContent: results.caution ?? "" });
  Object.assign($("all"), { hidden: !archive, href: archive?.href ?? "" });
  $("lines").replaceChildren(...[...(results.headlines ?? []).map((line) => line.text), ...plain].map((text) => make("li", {}, text)));
  $("findings").replaceChildren(...(results.findings ?? []).sort(errorsFirst).map((one) => make("li", { className: one.severity }, one.message)));
  $("remarks").open = (results.findings ?? []).some((one) => one.severity !== "note");
  $("files").replaceChildren(...files.map((file) => make("li", {}, make("a", { href: file.href, download: "" }, file.title))));
  $("pictures").replaceChildren(...files.filter((file) => file.type === "image/png").map((file) => {
    const picture = make("img", { src: file.href, alt: file.title, loading: "lazy" });
    return make("figure", {}, make("a", { href: file.href, target: "_blank" }, picture), make("figcaption", {}, file.title.split("/").pop()));
  }));
  $("results").hidden = false;
  $("results").scrollIntoView();
}

/** Rows are kept and changed in place, so that a click or the focus is never lost to a refresh. */
function show(job) {
  if (!rows.has(job.jobID)) rows.set(job.jobID, $("row").content.firstElementChild.cloneNode(true));
  const row = rows.get(job.jobID);
  const part = (selector) => row.querySelector(selector);
  row.className = job.status;
  part(".name").textContent = job.title ?? job.processID;
  part(".created").textContent = new Date(job.created).toLocaleString(language);
  part(".status").textContent = words[job.status];
  part(".message").textContent = job.message ?? "";
  Object.assign(part("progress"), { value: job.progress, hidden: job.status !== "running" });
  Object.assign(part(".open"), { hidden: !job.finished, onclick: attempt(() => open(job)) });
  part(".dismiss").onclick = attempt(async () => confirm(words.sure) && ask(`jobs/${job.jobID}`, { method: "DELETE" }));
  return row;
}

async function refresh() {
  try {
    const { jobs } = await ask("jobs?status=accepted,running,successful,failed");
    const wanted = jobs.map(show);
    if (wanted.length !== $("jobs").children.length || wanted.some((row, k) => row !== $("jobs").children[k])) $("jobs").replaceChildren(...wanted);
    if (!jobs.some((job) => job.jobID === shown)) $("results").hidden = true;
    if (offline) $("trouble").textContent = "";
    offline = false;
  } catch (error) {
    offline = true;
    $("trouble").textContent = error.cause?.status === 401 && !$("key").value ? "" : error.message;
  }
}

$("key").value = sessionStorage.getItem("key") ?? "";
$("key").oninput = () => sessionStorage.setItem("key", $("key").value);
$("start").onsubmit = attempt(start);
for (;;) {
  await refresh();
  await new Promise((resume) => setTimeout(resume, 1000));
}
