// Not a module: it must run before the first paint, or every page would flash white at night.
(() => {
  const names = ["day", "dusk", "night"];
  const root = document.documentElement;
  const stored = localStorage.getItem("palette");
  if (names.includes(stored)) root.dataset.palette = stored;

  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("palette");
    const label = () => {
      button.textContent = root.dataset.palette.replace(/^./, (first) => first.toUpperCase());
    };
    button.addEventListener("click", () => {
      root.dataset.palette = names[(names.indexOf(root.dataset.palette) + 1) % names.length];
      localStorage.setItem("palette", root.dataset.palette);
      label();
    });
    label();
  });
})();
