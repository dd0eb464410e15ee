import { byId } from "../dom.ts";
import { readStored, store } from "../sharing/storage.ts";

/** The page follows the system's colours until the user switches. */
export function offerThemes(): void {
  const toggle = byId("theme", HTMLButtonElement);
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const apply = (theme: unknown): void => {
    if (theme === "light" || theme === "dark") dataset.theme = theme;
    toggle.ariaPressed = `${isDark()}`;
  };
  toggle.addEventListener("click", () => {
    apply(isDark() ? "light" : "dark");
    store("localStorage", "theme", dataset.theme);
  });
  system.addEventListener("change", () => apply(undefined));
  apply(readStored("localStorage", "theme"));
}
