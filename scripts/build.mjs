// Bundles the command. BINDLAB_DIST names another folder to build into.
import { build } from "esbuild";

const dist = process.env.BINDLAB_DIST ?? "dist";

await build({
  entryPoints: { bindlab: "src/cli/main.ts" },
  outdir: dist,
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  loader: { ".py": "text" },
  banner: { js: "#!/usr/bin/env node" },
  logLevel: "warning",
});
