/** The page's entry point. */
import { Page } from "./page.ts";
import { offerThemes } from "./views/theme.ts";

offerThemes();
void new Page().start();
