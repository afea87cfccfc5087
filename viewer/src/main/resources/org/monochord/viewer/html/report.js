// What every page does: it marks the section in view, plays one sound at a time, and sorts tables.
"use strict";
(() => {
  function followSections() {
    const nav = document.querySelector("nav");
    const links = [...nav.querySelectorAll('a[href^="#"]')];
    const headingOf = (link) => document.getElementById(link.hash.slice(1));
    let current = null;
    const mark = () => {
      const reached = links.findLast((link) => headingOf(link).getBoundingClientRect().top < 120) ?? links[0];
      if (reached !== current) {
        current?.removeAttribute("aria-current");
        reached.setAttribute("aria-current", "location");
        nav.scrollTo(reached.offsetLeft + (reached.offsetWidth - nav.clientWidth) / 2, reached.offsetTop - nav.clientHeight / 2);
        current = reached;
      }
    };
    addEventListener("scroll", mark, { passive: true });
    mark();
  }

  function playOneAtATime() {
    const pauseOthers = (event) =>
      document.querySelectorAll("audio").forEach((player) => player !== event.target && player.pause());
    document.addEventListener("play", pauseOthers, true);
  }

  // A player shows its length once it has read its file's head, which waits until it is in view.
  function prepareInView() {
    const watcher = new IntersectionObserver((entries) =>
      entries.filter((entry) => entry.isIntersecting).forEach((entry) => (entry.target.preload = "metadata")),
    );
    document.querySelectorAll("audio").forEach((player) => watcher.observe(player));
  }

  function sortBy(heading) {
    const body = heading.closest("table").tBodies[0];
    const way = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const textOf = (row) => row.cells[heading.cellIndex].textContent;
    const compare = (a, b) => {
      const difference = parseFloat(a) - parseFloat(b);
      return Number.isNaN(difference) ? a.localeCompare(b, "en", { numeric: true }) : difference;
    };
    [...heading.parentNode.cells].forEach((cell) => cell.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", way > 0 ? "ascending" : "descending");
    body.append(...[...body.rows].sort((a, b) => way * compare(textOf(a), textOf(b))));
  }

  followSections();
  playOneAtATime();
  prepareInView();
  for (const heading of document.querySelectorAll("table.sortable th")) {
    heading.tabIndex = 0;
    heading.addEventListener("click", () => sortBy(heading));
    heading.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(heading));
  }
})();
