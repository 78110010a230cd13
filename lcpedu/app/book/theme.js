// In the page itself, so that a dark page is never white for a moment.
{
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = null;
  try {
    chosen = localStorage.getItem("lcpedu-theme");
  } catch {
    // Where nothing can be stored, a choice lasts for this page.
  }
  const own = () => (system.matches ? "dark" : "light");
  const apply = () => (document.documentElement.dataset.theme = chosen ?? own());
  // A choice that agrees with the system goes back to following it.
  window.lcpSwitchTheme = () => {
    const wanted = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    chosen = wanted === own() ? null : wanted;
    apply();
    try {
      chosen ? localStorage.setItem("lcpedu-theme", chosen) : localStorage.removeItem("lcpedu-theme");
    } catch {}
  };
  system.addEventListener("change", apply);
  apply();
}
