// Not a module: it must run before the first paint, or every page would flash white at night.
(() => {
  const names = ["day", "dusk", "night"];
  const root = document.documentElement;
  const current = () => root.dataset.palette ?? names[0];
  const stored = localStorage.getItem("palette");
  if (stored && names.includes(stored)) root.dataset.palette = stored;

  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("palette");
    if (!button) return;
    const label = () => {
      button.textContent = current().replace(/^./, (first) => first.toUpperCase());
    };
    button.addEventListener("click", () => {
      root.dataset.palette = names[(names.indexOf(current()) + 1) % names.length];
      localStorage.setItem("palette", current());
      label();
    });
    label();
  });
})();
