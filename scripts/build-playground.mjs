/** Writes the playground's page into a folder. */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const sources = join(root, "src/playground");

const forBrowsers = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2023",
  loader: { ".py": "text" },
  legalComments: "none",
  logLevel: "warning",
};

export async function buildPlayground(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const worker = await build({
    ...forBrowsers,
    entryPoints: [join(sources, "worker/worker.ts")],
    write: false,
  });
  const page = await build({
    ...forBrowsers,
    entryPoints: ["main.ts", "styles/page.css"].map((name) => ({ in: join(sources, name), out: "page" })),
    outdir: folder,
    external: ["icon.svg"],
    define: {
      WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
      EXAMPLE_FILES: JSON.stringify(exampleFiles()),
    },
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(sources, name), join(folder, name));
  writeFileSync(
    join(folder, "licenses.txt"),
    licences({ ...worker.metafile.inputs, ...page.metafile.inputs }),
  );
}

function exampleFiles() {
  const folder = join(root, "examples");
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".py"));
  return Object.fromEntries(
    paths
      .sort()
      .map((path) => [
        path.replaceAll("\\", "/"),
        readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n"),
      ]),
  );
}

/** Whoever hosts the page passes on the libraries in it, and their licences ask to go with them. */
function licences(inputs) {
  const packages = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [".", ...new Set(packages.sort())].map((path) => {
    const folder = join(root, path);
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} ==\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : license}\n`;
  });
  return notices.join("\n");
}
