/** A fleet's front page: its table can be searched, and a row opens that series's own report. */
function startFleet(overview, view) {
  const rows = [...overview.querySelectorAll(".card:has(input) tbody tr")];
  let scrolled = 0;

  /** Each series's report is kept gzipped, or a thousand would be too much to mail. */
  async function unpack(stored) {
    const bytes = Uint8Array.from(atob(stored.textContent), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).text();
  }

  async function route() {
    const asked = location.hash;
    const stored = /^#series-\d+$/.test(asked) && document.getElementById(`stored-${asked.slice(1)}`);
    const markup = stored ? await unpack(stored) : "";
    if (asked !== location.hash) {
      return;
    }
    if (!overview.hidden) {
      scrolled = scrollY;
    }
    Charts.stop(view);
    // Loadcast wrote this markup, and escaped every name in it.
    view.innerHTML = markup;
    overview.hidden = Boolean(stored);
    Charts.start(view);
    scrollTo(0, stored ? 0 : scrolled);
  }

  overview.querySelector("input")?.addEventListener("input", ({ target }) => {
    const wanted = target.value.trim().toLowerCase();
    for (const row of rows) {
      row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted);
    }
  });
  overview.addEventListener("click", ({ target }) => {
    const link = target.closest("tr")?.querySelector("a");
    if (link && link !== target && getSelection().isCollapsed) {
      link.click();
    }
  });
  addEventListener("hashchange", route);
  route();
}

if (document.getElementById("view")) {
  startFleet(document.getElementById("overview"), document.getElementById("view"));
}
