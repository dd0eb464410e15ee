/** The library's Python sources are bundled as text. */
declare module "*.py?raw" {
  const text: string;
  export default text;
}
