/** A link in format 1. Links live for years, so it must always open as this workspace: never change either. */
export const FIRST_LINK =
  "#v1.eJxljUEKwjAURK8SZmMDwYXLgCexLqL51YD5-SS_i1J6IM_hxaTtRnA3vDfMzJBaHjVkeKQspappzyI9S02s3ZqPIcYusYzaWWv_zOHzPqwYDrnE8UUNfsamZYJHpMFsC0rZGS3ny9X6no0xRssxiBDv0u6wko6VjZaesTg0jYnhoRS2j1vimPjR4C94BSU43ItMcOuRpkxuqNSeuDpISPWn9uebksCfli-ZVlec";

export const FIRST_WORKSPACE = {
  program: "import shop\nprint(shop.add(input()))\nprint(shop.add('é'))\n",
  modules: { "shop.py": "def add(item, to=[]):\n    to.append(item)\n    return to\n" },
  stdin: "tea\n",
  bindings: ["late", "copy", "deftime,fresh"],
  pair: ["late", "deftime,fresh"],
  step: 2,
};
